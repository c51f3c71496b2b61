package recovery

import (
	"os"
	"path/filepath"
	"reflect"
	"testing"

	"wavetank/sim/scene"
)

func newKeeper(t *testing.T, dir string) *Keeper {
	t.Helper()
	k, err := NewKeeper(dir)
	if err != nil {
		t.Fatal(err)
	}
	return k
}

func TestConcurrentWindowsFindOnlyAbandonedDrawings(t *testing.T) {
	dir := t.TempDir()
	dry := scene.New(5, -1) // no scene file could hold it
	first, second := newKeeper(t, dir), newKeeper(t, dir)
	if err := first.write(scene.New(1, 1)); err != nil {
		t.Fatal(err)
	}
	if second.Orphan() != nil {
		t.Error("a living window's drawing is offered")
	}
	first.Keep(dry)
	first.Close()
	o := second.Orphan()
	if o == nil || !reflect.DeepEqual(o.Scene, dry) {
		t.Fatalf("got %+v, want the dry tank", o)
	}
	second.Adopt(o)
	second.Keep(nil)
	second.Close()
	if left, _ := os.ReadDir(dir); len(left) > 0 {
		t.Errorf("after saving, the folder holds %v", left)
	}
}

func TestDamagedCopyIsNotOffered(t *testing.T) {
	dir := t.TempDir()
	for name, text := range map[string]string{"cut.json": `{"Name":`, "bedless.json": `{"Tank":{"Length":1}}`} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	k := newKeeper(t, dir)
	defer k.Close()
	if o := k.Orphan(); o != nil {
		t.Errorf("got %+v", o)
	}
}
