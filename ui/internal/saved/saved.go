// Package saved reads and writes the files from which an experiment can be opened again,
// beside the scene's own: a picture that carries its scene and time, and a whole run.
// Both formats are set out in docs/export.md, and every later release must read them.
package saved

import (
	"bufio"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"

	"wavetank/internal/lesson"
	"wavetank/internal/tomlscan"
	"wavetank/sim/scene"
)

// The extensions of the files that [Open] reads.
const (
	SceneExtension   = ".toml"
	PictureExtension = ".png"
	RunExtension     = ".wavetank"
)

// An Experiment is a scene, and whatever else its file held.
type Experiment struct {
	Scene *scene.Scene
	Path  string   // of the file; empty for a preset
	Time  *float64 // the instant that a picture shows, s
	Run   *Run     // of the scene, computed earlier

	Lesson *lesson.Lesson // that the scene belongs to

	enclosed bool // the scene was inside a picture, a run or a lesson
}

// ScenePath returns the file to which the scene may be saved again, or nothing if that would
// destroy a picture, a run or a lesson.
func (e Experiment) ScenePath() string {
	if e.enclosed {
		return ""
	}
	return e.Path
}

// Open reads a scene, a lesson, a picture or a run, telling them apart by what they hold.
// Any error is a [*scene.Error] that names the file.
func Open(path string) (Experiment, error) {
	file, err := os.Open(path)
	if err != nil {
		return openScene(path) // which words the error
	}
	defer file.Close()
	if info, err := file.Stat(); err != nil || !info.Mode().IsRegular() {
		return openScene(path) // a pipe cannot be looked into and then read again
	}
	r := bufio.NewReader(file)
	signature := make([]byte, len(runSignature))
	_, _ = io.ReadFull(r, signature) // a shorter file has neither signature

	var e Experiment
	switch extension := strings.ToLower(filepath.Ext(path)); {
	case string(signature) == pngSignature:
		e, err = readPicture(r)
	case string(signature) == runSignature:
		e, err = readRun(r)
	case extension == PictureExtension:
		err = errors.New("this is not a PNG picture, or its start is damaged")
	case extension == RunExtension:
		err = errors.New("this is not a saved run, or its start is damaged")
	default:
		return openLesson(path)
	}
	if err != nil {
		return Experiment{}, &scene.Error{File: path, Message: err.Error()}
	}
	e.Path, e.enclosed = path, true
	return e, nil
}

// openLesson reads a lesson, or a scene that has none.
func openLesson(path string) (Experiment, error) {
	l, err := lesson.Load(path)
	if _, wrong := errors.AsType[*scene.Error](err); wrong {
		return Experiment{}, err
	}
	if err != nil {
		return openScene(path)
	}
	return Experiment{Scene: l.Scene, Path: path, Lesson: l, enclosed: true}, nil
}

func openScene(path string) (Experiment, error) {
	s, err := scene.Load(path)
	return Experiment{Scene: s, Path: path}, err
}

// innerScene reads the compressed scene inside another file.
func innerScene(packed []byte) (*scene.Scene, error) {
	text, err := inflate(packed, tomlscan.MaxBytes+1) // Parse refuses this much, and says why
	if err != nil {
		return nil, err
	}
	s, err := scene.Parse("", text)
	if err != nil {
		return nil, errors.New("the scene inside it cannot be opened: " + err.Error())
	}
	return s, nil
}
