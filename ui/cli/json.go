package cli

import (
	"encoding/json"
	"fmt"

	"wavetank/internal/plaintext"
	"wavetank/internal/safefile"
	"wavetank/internal/tomlscan"
)

// readJSON reads one of our own files, which an editor may have saved since.
func readJSON[T study | summary | versioned](path string) (*T, error) {
	const most = 2 * tomlscan.MaxBytes // a study holds its scene
	data, err := plaintext.ReadStart(path, most+1)
	if len(data) > most {
		err = fmt.Errorf("the file is larger than the limit of %d MB", most>>20)
	}
	if err == nil {
		data, _, err = plaintext.Decode(data)
	}
	v := new(T)
	if err == nil {
		err = json.Unmarshal(data, v)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", path, err)
	}
	return v, nil
}

// versioned is all that can be read of a file in a newer format.
type versioned struct {
	Format int `json:"format"`
}

func writeJSON[T study | summary](path string, v *T) error {
	text, err := json.MarshalIndent(v, "", "  ")
	if err != nil {
		return err
	}
	return safefile.WriteBytes(path, append(text, '\n'))
}
