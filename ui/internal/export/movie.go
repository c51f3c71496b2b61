package export

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
)

// Frames a second. A GIF counts time in hundredths of a second, which 30 does not divide.
const gifRate, mp4Rate = 25, 30

func (j *Job) movie(ctx context.Context) error {
	return writeFile(ctx, j.Path, func(w io.Writer) error {
		if j.extension() == ".mp4" {
			return j.mp4(ctx, w)
		}
		gif := newAnimation(w, j.Size)
		if err := j.film(ctx, func(img *image.RGBA, _ float64) error { return gif.add(img) }); err != nil {
			return err
		}
		return gif.finish()
	})
}

func findFFmpeg() (string, error) {
	path, err := exec.LookPath("ffmpeg")
	if err != nil {
		return "", errors.New("an MP4 needs the program ffmpeg, which is not installed; install it, or export a GIF")
	}
	return path, nil
}

// mp4 has ffmpeg encode the film in a folder of its own, so that nothing which a user typed
// comes near its command line.
func (j *Job) mp4(ctx context.Context, w io.Writer) error {
	const name = "movie.mp4"
	program, err := findFFmpeg()
	if err != nil {
		return err
	}
	dir, err := os.MkdirTemp("", "wavetank-")
	if err != nil {
		return unwritten(err)
	}
	defer func() { _ = os.RemoveAll(dir) }() // what is left there does no harm

	ctx, stop := context.WithCancel(ctx)
	defer stop()
	// Slide programs want even sides and 4:2:0, and take untagged colours for whatever they please.
	cmd := exec.CommandContext(ctx, program, "-loglevel", "error",
		"-f", "rawvideo", "-pixel_format", "rgba", "-video_size", j.Size.String(), "-framerate", strconv.Itoa(mp4Rate), "-i", "pipe:0",
		"-vf", "scale=ceil(iw/2)*2:ceil(ih/2)*2:out_color_matrix=bt709,format=yuv420p",
		"-colorspace", "bt709", "-color_primaries", "bt709", "-color_trc", "iec61966-2-1",
		"-crf", "18", "-movflags", "+faststart", name)
	var said strings.Builder
	cmd.Dir, cmd.Stderr = dir, &said
	pipe, err := cmd.StdinPipe()
	if err != nil {
		return err
	}
	if err := cmd.Start(); err != nil {
		return fmt.Errorf("cannot start ffmpeg: %w", err)
	}
	var broken error // of the pipe, which ffmpeg's own words explain better
	err = j.film(ctx, func(img *image.RGBA, _ float64) error {
		_, broken = pipe.Write(img.Pix)
		return broken
	})
	if err != nil && broken == nil {
		stop()
		_ = cmd.Wait() // it was killed
		return err
	}
	_ = pipe.Close() // Wait tells how it went
	if err := cmp.Or(cmd.Wait(), broken); err != nil {
		cause, _, _ := strings.Cut(strings.TrimSpace(said.String()), "\n")
		return fmt.Errorf("ffmpeg failed: %s", cmp.Or(cause, err.Error()))
	}
	movie, err := os.Open(filepath.Join(dir, name))
	if err != nil {
		return err
	}
	defer movie.Close()
	_, err = io.Copy(w, movie)
	return err
}
