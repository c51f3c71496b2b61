package cli

import (
	"fmt"
	"runtime"
	"runtime/debug"
)

// release is also in FyneApp.toml, for the desktop package.
const release = "0.1.0"

// version describes this build well enough for a bug report.
func version() string {
	var commit, modified string
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, s := range info.Settings {
			switch {
			case s.Key == "vcs.revision":
				commit = fmt.Sprintf("commit %.8s", s.Value)
			case s.Key == "vcs.modified" && s.Value == "true":
				modified = " with changes"
			}
		}
	}
	if commit != "" {
		commit += modified + ", "
	}
	return fmt.Sprintf("%s (%s%s, %s/%s%s)", release, commit, runtime.Version(), runtime.GOOS, runtime.GOARCH, edition)
}
