package ui_test

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"fmt"
	"image"
	"image/color"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

// A screen is an X server of the test's own.
type screen struct {
	t       *testing.T
	dir     string // holds its frame buffer, and is the home of what runs on it
	display string
}

func newScreen(t *testing.T, width, height int, options ...string) *screen {
	t.Helper()
	s := &screen{t: t, dir: t.TempDir()}
	server := exec.Command("Xvfb", append(options, "-displayfd", "1", "-nolisten", "tcp", "-noreset", "-fbdir", s.dir, "-screen", "0", fmt.Sprintf("%dx%dx24", width, height))...)
	out, err := server.StdoutPipe()
	if err != nil {
		t.Fatal(err)
	}
	s.start(server)
	number, err := bufio.NewReader(out).ReadString('\n') // it writes this when it is ready
	if err != nil {
		t.Fatal("Xvfb did not start:", err)
	}
	s.display = ":" + strings.TrimSpace(number)
	return s
}

// start starts a process that ends with the test.
func (s *screen) start(cmd *exec.Cmd) {
	s.t.Helper()
	if err := cmd.Start(); err != nil {
		s.t.Fatal(err)
	}
	s.t.Cleanup(func() {
		_ = cmd.Process.Signal(syscall.SIGTERM) // it may have ended already
		_ = cmd.Wait()
	})
}

// command returns a command that sees this screen, and nothing of the user's desktop.
func (s *screen) command(name string, args ...string) *exec.Cmd {
	cmd := exec.Command(name, args...)
	cmd.Dir = s.dir
	cmd.Env = []string{"DISPLAY=" + s.display, "HOME=" + s.dir, "LANG=C.UTF-8", "PATH=" + os.Getenv("PATH")}
	return cmd
}

// do runs xdotool with the words of a script.
func (s *screen) do(script string) {
	s.t.Helper()
	if out, err := s.command("xdotool", strings.Fields(script)...).CombinedOutput(); err != nil {
		s.t.Fatalf("xdotool %s: %v\n%s", script, err, out)
	}
}

// window returns the id of the window whose title matches a pattern, or nothing.
func (s *screen) window(pattern string) string {
	out, _ := s.command("xdotool", "search", "--onlyvisible", "--name", pattern).Output() // it fails if there is none
	return strings.TrimSpace(string(out))
}

// until waits for a condition. The limit is there only to fail with a message.
func (s *screen) until(what string, holds func() bool) {
	s.t.Helper()
	for start := time.Now(); !holds(); time.Sleep(50 * time.Millisecond) {
		if time.Since(start) > 2*time.Minute {
			s.t.Fatal("gave up waiting until", what)
		}
	}
}

// look returns what is on the screen. Xvfb keeps that in a file, in the format of xwd.
func (s *screen) look() *image.RGBA {
	s.t.Helper()
	data, err := os.ReadFile(filepath.Join(s.dir, "Xvfb_screen0"))
	if err != nil {
		s.t.Fatal(err)
	}
	field := func(i int) int { return int(binary.BigEndian.Uint32(data[4*i:])) }
	const headerSize, width, height, bytesPerLine, colours, colourSize = 0, 4, 5, 12, 19, 12
	pix := bytes.Clone(data[field(headerSize)+colourSize*field(colours):])
	for i := 0; i+3 < len(pix); i += 4 {
		pix[i], pix[i+2], pix[i+3] = pix[i+2], pix[i], 0xff
	}
	return &image.RGBA{Pix: pix, Stride: field(bytesPerLine), Rect: image.Rect(0, 0, field(width), field(height))}
}

func (s *screen) at(x, y int) color.RGBA { return s.look().RGBAAt(x, y) }
