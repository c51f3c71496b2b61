package lesson

import (
	"embed"
	"io/fs"
	"sync"
)

//go:embed course/*.toml
var courseFiles embed.FS

// Course returns the built-in lessons, in the order of their files' names. Its callers share
// them, and must not change them.
func Course() []*Lesson { return course() }

var course = sync.OnceValue(func() []*Lesson {
	names, _ := fs.Glob(courseFiles, "course/*.toml") // the pattern is well formed
	lessons := make([]*Lesson, len(names))
	for i, name := range names {
		data, err := courseFiles.ReadFile(name)
		if err == nil {
			lessons[i], err = Parse(name, data)
		}
		if err != nil {
			panic(err)
		}
	}
	return lessons
})
