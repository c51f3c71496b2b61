package cli

import (
	"fmt"
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

const (
	progressSteps = 1000
	progressPause = 100 * time.Millisecond // between two paintings
)

// A progress shows how far a run has come. It shows nothing in a file or a pipe.
type progress struct {
	bar      *progressbar.ProgressBar // nil if not on a terminal
	duration float64
	painted  time.Time
}

func newProgress(w io.Writer, duration float64) *progress {
	p := &progress{duration: duration}
	if file, ok := w.(*os.File); ok && term.IsTerminal(int(file.Fd())) {
		p.bar = progressbar.NewOptions(progressSteps,
			progressbar.OptionSetWriter(w),
			progressbar.OptionSetWidth(30),
			progressbar.OptionClearOnFinish(),
		)
	}
	return p
}

func (p *progress) show(t float64) {
	if p.bar == nil || time.Since(p.painted) < progressPause {
		return
	}
	p.painted = time.Now()
	p.bar.Describe(fmt.Sprintf("t = %.2f of %.2f s", t, p.duration))
	_ = p.bar.Set(int(progressSteps * t / p.duration)) // a lost terminal should not end the run
}

func (p *progress) clear() {
	if p.bar != nil {
		_ = p.bar.Clear()
	}
}
