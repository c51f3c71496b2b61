package ui

import (
	"errors"
	"io/fs"
	"strings"

	"fyne.io/fyne/v2/widget"

	"wavetank/sim/scene"
	"wavetank/ui/internal/recovery"
)

// startKeeping keeps unsaved drawings in a folder from now on, and offers one that a crash left there.
func (w *window) startKeeping(dir string) {
	keeper, err := recovery.NewKeeper(dir)
	if err != nil {
		w.warnUnkept(err)
		return
	}
	w.keeper = keeper
	o := keeper.Orphan()
	if o == nil {
		return
	}
	name := "your drawing"
	if title := strings.Join(strings.Fields(o.Scene.Name), " "); title != "" {
		name = "“" + title + "”"
	}
	w.ask("Recover your drawing?", "Wavetank stopped before "+name+" was saved. You last changed it on "+o.Time.Format("2 January at 15:04")+".",
		answer{title: "Discard", do: func() {
			if err := o.Discard(); err != nil {
				w.complain("Cannot discard the drawing", err)
			}
		}},
		answer{title: "Later"},
		answer{"Recover", widget.HighImportance, func() {
			keeper.Adopt(o)
			w.loadUnsaved(o.Scene)
		}})
}

// keep makes s the drawing that a crash would leave, or with nil, leaves none.
func (w *window) keep(s *scene.Scene) {
	if w.keeper != nil {
		w.keeper.Keep(s)
	}
}

// watchKeeper says when a copy could not be written.
func (w *window) watchKeeper() {
	if w.keeper == nil {
		return
	}
	if err := w.keeper.Fault(); err != nil {
		w.warnUnkept(err)
	}
}

func (w *window) warnUnkept(err error) {
	if refusal, ok := errors.AsType[*fs.PathError](err); ok {
		err = refusal.Err // the copy's name would tell the user nothing
	}
	w.warn("Save often: no copy of your drawing can be kept against a crash (" + err.Error() + ").")
}
