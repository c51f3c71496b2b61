package cli

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
)

// This file keeps a sweep's folder: whose results it holds, and how another sweep replaces them.

// run returns the folder of one of a sweep's runs.
func (f folder) run(n int) folder {
	return folder(filepath.Join(string(f), runsFolder, fmt.Sprintf("%04d", n)))
}

// runs lists the numbers of the runs that have a folder.
func (f folder) runs() (numbers []int) {
	entries, _ := os.ReadDir(f.path(runsFolder)) // there may be none
	for _, entry := range entries {
		if n, err := strconv.Atoi(entry.Name()); err == nil && entry.IsDir() {
			numbers = append(numbers, n)
		}
	}
	return numbers
}

var errNewerStudy = errors.New("use a newer version")

func (f folder) readStudy() (*study, error) {
	path := f.path(studyFile)
	if v, err := readJSON[versioned](path); err == nil && v.Format > studyFormat {
		return nil, fmt.Errorf("%s: format is %d, but this Wavetank reads format %d; %w", path, v.Format, studyFormat, errNewerStudy)
	}
	s, err := readJSON[study](path)
	switch {
	case err != nil:
		return nil, err
	case len(s.Vary) == 0 || s.size() == 0:
		return nil, errors.New(path + " varies nothing")
	case s.size() > maxRuns:
		return nil, errors.New(path + " has more than the limit of 100,000 runs")
	}
	return s, nil
}

// checkUnclaimed refuses a folder that holds another sweep, or files that this one would replace.
func (f folder) checkUnclaimed(s *study) error {
	// A shard that begins in the same folder writes its study before the rest, so that is read last.
	names := []string{sweepTable, sweepPlot, runsFolder, studyFile}
	there := slices.IndexFunc(names, func(name string) bool {
		_, err := os.Lstat(f.path(name))
		return err == nil
	})
	switch earlier, err := f.readStudy(); {
	case errors.Is(err, errNewerStudy):
		return refusal{err}
	case err == nil && !earlier.equal(s):
		return refuse("%s holds the results of another sweep; choose another --out, or add --force to replace them", f)
	case err != nil && there >= 0:
		return refuse("%s holds results already (%s); choose another --out, or add --force to replace them", f, names[there])
	}
	return nil
}

// A claim is a study's right to a folder. If another sweep's results are there, the study works in
// a folder inside, and they stay until its own are whole.
type claim struct {
	study     *study
	out, work folder
}

// claim takes the folder for a study: with force, from another. Release it when done.
func (f folder) claim(s *study, force bool) (claim, error) {
	c, taken := claim{s, f, f}, f.checkUnclaimed(s)
	if err := checkFolder(f.path(runsFolder)); err != nil {
		return c, err
	}
	if taken != nil && !force {
		return c, taken
	}
	if taken != nil {
		c.work = folder(f.path("sweep-" + rand.Text()[:8] + partSuffix))
	}
	if err := c.work.make(); err != nil {
		return c, err
	}
	return c, writeJSON(c.work.path(studyFile), s)
}

// release removes what has not been published.
func (c claim) release() {
	if c.work != c.out {
		_ = os.RemoveAll(string(c.work)) // the error that left something there is the one to report
	}
}

// publish tabulates the runs of the claim and of some shards, and says where the table is.
func (c claim) publish(shards []folder, plot plotted, stderr io.Writer) (findings, error) {
	if c.work != c.out {
		// The earlier results go only once there has been room for all of the new.
		if err := gather(c.study, append(shards, c.work)...).write(c.work, plot, io.Discard); err != nil {
			return findings{}, err
		}
		if err := c.moveIn(); err != nil {
			return findings{}, fmt.Errorf("cannot replace the earlier results: %w", err)
		}
	}
	results := gather(c.study, append(shards, c.out)...)
	return results, results.write(c.out, plot, stderr)
}

// moveIn replaces the other sweep's results, unless another shard has done so by now.
func (c claim) moveIn() error {
	if c.out.checkUnclaimed(c.study) != nil {
		if err := c.out.clearRuns(); err != nil {
			return err
		}
	}
	if err := os.Rename(c.work.path(studyFile), c.out.path(studyFile)); err != nil {
		return err
	}
	for _, n := range c.work.runs() {
		from, to := c.work.run(n), c.out.run(n)
		if err := to.make(); err != nil {
			return err
		}
		for _, name := range slices.Backward(from.results("")) {
			if to.holdsUsersScene(name) {
				continue
			}
			if err := moveIfThere(from.path(name), to.path(name)); err != nil {
				return err
			}
		}
	}
	return nil
}

// clearRuns removes the results of every run, and leaves whatever else is among them.
func (f folder) clearRuns() error {
	for _, n := range f.runs() {
		run := f.run(n)
		for _, name := range run.results("") {
			if run.holdsUsersScene(name) {
				continue
			}
			if err := removeIfThere(run.path(name)); err != nil {
				return err
			}
		}
		_ = os.Remove(string(run)) // it stays if it holds the user's files
	}
	return nil
}

// holdsUsersScene reports whether a result's name is that of a scene which the user wrote.
func (f folder) holdsUsersScene(name string) bool {
	if name != sceneFile {
		return false
	}
	_, err := os.Lstat(f.path(name))
	return err == nil && !marked(f.path(name))
}
