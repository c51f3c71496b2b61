package safefile

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

func text(s string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, s)
		return err
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// wantOnly checks that the file holds want, and that its folder holds nothing else.
func wantOnly(t *testing.T, path, want string) {
	t.Helper()
	got, err := os.ReadFile(path)
	must(t, err)
	if string(got) != want {
		t.Errorf("the file holds %q, want %q", got, want)
	}
	if entries, _ := os.ReadDir(filepath.Dir(path)); len(entries) != 1 {
		t.Errorf("the folder holds %v, want one file", entries)
	}
}

func TestWriteCreatesAndThenReplaces(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, want := range []string{"the first, and longer", "second"} {
		must(t, Write("beach.toml", text(want)))
		wantOnly(t, "beach.toml", want)
	}
}

func TestEarlierFileSurvivesAFailure(t *testing.T) {
	path := filepath.Join(t.TempDir(), "beach.toml")
	must(t, Write(path, text("earlier")))
	full := errors.New("disk full")
	err := Write(path, func(w io.Writer) error {
		must(t, text(strings.Repeat("half", 10_000))(w))
		return full
	})
	if !errors.Is(err, full) {
		t.Errorf("got %v, want %v", err, full)
	}
	wantOnly(t, path, "earlier")
}

func TestEarlierFileSurvivesAPanic(t *testing.T) {
	path := filepath.Join(t.TempDir(), "beach.toml")
	must(t, Write(path, text("earlier")))
	defer func() {
		_ = recover()
		wantOnly(t, path, "earlier")
	}()
	t.Error(Write(path, func(io.Writer) error { panic("in the encoder") }))
}

func TestReadOnlyFileIsNotReplaced(t *testing.T) {
	path := filepath.Join(t.TempDir(), "beach.toml")
	must(t, os.WriteFile(path, []byte("earlier"), 0o444))
	if err := Write(path, text("later")); !errors.Is(err, fs.ErrPermission) {
		t.Errorf("got %v, want a permission error", err)
	}
	wantOnly(t, path, "earlier")
}

func TestErrorNamesTheChosenPath(t *testing.T) {
	dir := t.TempDir()
	for _, path := range []string{dir, filepath.Join(dir, "missing", "beach.toml")} {
		err := Write(path, text("later"))
		if err == nil || !strings.HasPrefix(err.Error(), "cannot write "+path+": ") || strings.Contains(err.Error(), ".tmp") {
			t.Errorf("got %v, want an error about %s alone", err, path)
		}
	}
}

func TestPermissionsAndLinksAreKept(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs Unix permissions and links")
	}
	root := t.TempDir()
	file, link := filepath.Join(root, "scenes", "beach.toml"), filepath.Join(root, "links", "beach.toml")
	must(t, os.Mkdir(filepath.Dir(file), 0o755))
	must(t, os.Mkdir(filepath.Dir(link), 0o755))
	must(t, os.Symlink("../scenes/beach.toml", link))

	must(t, Write(link, text("through a link that led nowhere")))
	must(t, os.Chmod(file, 0o640))
	must(t, Write(link, text("later")))

	wantOnly(t, file, "later")
	if _, err := os.Readlink(link); err != nil {
		t.Errorf("the link is gone: %v", err)
	}
	info, err := os.Stat(file)
	must(t, err)
	if got := info.Mode().Perm(); got != 0o640 {
		t.Errorf("permissions are %o, want 640", got)
	}

	loop := filepath.Join(root, "loop")
	must(t, os.Symlink("loop", loop))
	if err := Write(loop, text("never")); err == nil {
		t.Error("wrote through a link to itself")
	}
}
