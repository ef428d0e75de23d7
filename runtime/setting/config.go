package setting

import (
	"strconv"
	"strings"
	"time"

	"github.com/sigtab/sigtab/runtime/stack"
)

func (r Record) find(path string, grow bool) (value Value, err error) {
	value = r
	for name := range strings.SplitSeq(path, ".") {
		if value, err = value.member(name, grow); err != nil {
			break
		}
	}
	return value, err
}

// Set changes the value at a path such as "links.0.id".
func (r Record) Set(path, text string) error {
	value, err := r.find(path, true)
	if err == nil {
		err = value.set(text)
	}
	if err != nil {
		return &stack.SettingError{Path: path, Cause: err}
	}
	return nil
}

// Get returns the value at a path, or the length of a list.
func (r Record) Get(path string) (string, bool) {
	if path, found := strings.CutSuffix(path, stack.LengthOf); found {
		return r.length(path)
	}
	value, err := r.find(path, false)
	if _, record := value.(Record); err != nil || record {
		return "", false
	}
	return value.text(), true
}

func (r Record) length(path string) (string, bool) {
	value, err := r.find(path, false)
	if err != nil {
		return "", false
	}
	switch value := value.(type) {
	case interface{ length() int }:
		return strconv.Itoa(value.length()), true
	case scalar[string]:
		return strconv.Itoa(len(*value.variable)), true
	}
	return "", false
}

// Check returns the first value that is out of range.
func (r Record) Check() error {
	if path, err := r.check(); err != nil {
		return &stack.SettingError{Path: path[1:], Cause: err}
	}
	return nil
}

// Period gives a timer's setting its default if it is zero, and checks it against the bounds, if given.
func Period(name string, period *time.Duration, fallback time.Duration, bounds ...time.Duration) error {
	if *period == 0 {
		*period = fallback
	}
	if len(bounds) == 0 {
		bounds = []time.Duration{0, 100 * 365 * 24 * time.Hour}
	}
	if err := within(bounds)(*period); err != nil {
		return &stack.SettingError{Path: "timers." + name, Cause: err}
	}
	return nil
}
