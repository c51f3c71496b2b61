// Package locale gives Fyne a language that it can parse. Importing it is enough.
//
// Fyne reads the locale while it is initialised, and logs errors if that is not a language tag,
// as with LANG=C.UTF-8. This package has to be initialised sooner. Go takes packages in the
// order of their paths, each as soon as its imports are done; Fyne waits for the standard
// package weak, which sorts after this one. So import nothing here that leads to weak.
// TestProgramIsSilentInEveryLocale holds us to the result.
package locale

import (
	"cmp"
	"os"
	"strings"
)

func init() {
	name := cmp.Or(os.Getenv("LC_ALL"), os.Getenv("LC_MESSAGES"), os.Getenv("LANG"))
	end := strings.IndexAny(name, ".@")
	if end < 0 || os.Getenv("LANGUAGE") != "" {
		return
	}
	language := name[:end]
	if language == "" || language == "C" || language == "POSIX" {
		language = "en"
	}
	_ = os.Setenv("LANGUAGE", language) // the worst that can follow is Fyne's log
}
