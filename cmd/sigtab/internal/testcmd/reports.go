package testcmd

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/sigtab/sigtab/cmd/internal/cli"
	"github.com/sigtab/sigtab/cmd/sigtab/internal/report"
	"github.com/sigtab/sigtab/runtime/tester"
)

// reportFile is opened before the tests run, so that a wrong path costs no run. What it held
// stays until there is a report to replace it.
type reportFile struct {
	flag  string
	file  *os.File
	isNew bool
	write func(io.Writer, []tester.Result, report.About) error
}

type reports []*reportFile

func (o *options) openReports() (all reports, err error) {
	junit := func(to io.Writer, results []tester.Result, _ report.About) error { return report.JUnit(to, results) }
	if o.junit != "" && o.junit == o.html {
		return nil, cli.Usagef("--junit and --html name the same file")
	}
	for i, r := range []*reportFile{{flag: "--junit", write: junit}, {flag: "--html", write: report.HTML}} {
		path := []string{o.junit, o.html}[i]
		if path == "" {
			continue
		}
		_, err := os.Lstat(path)
		r.isNew = errors.Is(err, fs.ErrNotExist)
		if r.file, err = os.OpenFile(path, os.O_WRONLY|os.O_CREATE, 0o666); err != nil {
			all.discard()
			return nil, fmt.Errorf("%s: %w", r.flag, err)
		}
		all = append(all, r)
	}
	return all, nil
}

// discard undoes the opening of the files that have not been written.
func (all reports) discard() {
	for _, r := range all {
		if r.file.Close() == nil && r.isNew {
			_ = os.Remove(r.file.Name())
		}
	}
}

func (all reports) write(results []tester.Result, about report.About) error {
	var errs []error
	for _, r := range all {
		var emptied error
		if info, err := r.file.Stat(); err == nil && info.Mode().IsRegular() {
			emptied = r.file.Truncate(0)
		}
		buffer := bufio.NewWriter(r.file)
		if err := cmp.Or(emptied, r.write(buffer, results, about), buffer.Flush(), r.file.Close()); err != nil {
			errs = append(errs, fmt.Errorf("%s: %w", r.flag, err))
		}
	}
	return errors.Join(errs...)
}
