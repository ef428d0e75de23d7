package tester

import (
	"errors"
	"fmt"
	"slices"

	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/script"
	"github.com/sigtab/sigtab/runtime/stack"
)

// TimerLimit is one end of the timers' ranges.
type TimerLimit string

// The limits. Without one, the timers stay as they are configured.
const (
	MinTimers TimerLimit = "min"
	MaxTimers TimerLimit = "max"
)

// Case is one variant of a test in one configuration.
type Case struct {
	ID            string
	Configuration *script.Configuration
	Variant       *script.Variant
}

func (c Case) settings() []notation.Field {
	return slices.Concat(c.Configuration.Config, c.Variant.Config)
}

// Cases lists the runs of a test in virtual time.
func (s Suite) Cases(id string) (cases []Case, err error) { return s.cases(id, Options{}) }

// cases lists the runs of a test with the options' settings and timers.
func (s Suite) cases(id string, options Options) (cases []Case, err error) {
	for i := range s.Script.Configurations {
		base := &s.Script.Configurations[i]
		if options.Configuration != "" && options.Configuration != base.Name {
			continue
		}
		if len(options.Settings) > 0 && s.CheckSettings(slices.Concat(base.Config, options.Settings)) != nil {
			continue
		}
		adjusted, err := s.adjust(base, nil, options)
		if err != nil {
			return nil, err
		}
		suited, err := s.casesIn(id, adjusted, nil)
		if err != nil {
			return nil, err
		}
		for _, c := range suited {
			if own := c.Variant.Config; len(own) > 0 {
				if len(options.Settings) > 0 && s.CheckSettings(slices.Concat(base.Config, options.Settings, own)) != nil {
					continue
				}
				// A test's own settings may move the ranges.
				if c.Configuration, err = s.adjust(base, own, options); err != nil {
					return nil, err
				}
			}
			cases = append(cases, c)
		}
	}
	return cases, nil
}

// adjust returns a configuration with the options' timers and settings, for a test with settings of its own.
func (s Suite) adjust(base *script.Configuration, own []notation.Field, options Options) (*script.Configuration, error) {
	if options.Timers == "" && len(options.Settings) == 0 {
		return base, nil
	}
	timers, err := s.timersAt(options.Timers, slices.Concat(base.Config, options.Settings, own))
	if err != nil {
		return nil, fmt.Errorf("configuration %s: %w", base.Name, err)
	}
	adjusted := *base
	adjusted.Config = slices.Concat(base.Config, timers, options.Settings)
	return &adjusted, nil
}

// timersAt returns the settings that put each timer at a limit of the range that the other settings give it.
func (s Suite) timersAt(limit TimerLimit, settings []notation.Field) (timers []notation.Field, err error) {
	if limit == "" {
		return nil, nil
	}
	if limit != MinTimers && limit != MaxTimers {
		return nil, fmt.Errorf("the limit of the timers is %s or %s, not %q", MinTimers, MaxTimers, limit)
	}
	reference, err := s.reference(settings)
	if err != nil {
		return nil, err
	}
	timed, knowsRanges := reference.(stack.Timed)
	if !knowsRanges {
		return nil, errors.New("the stack does not give the ranges of its timers: generate it again")
	}
	for _, timer := range timed.TimerRanges() {
		period := timer.Min
		if limit == MaxTimers {
			period = timer.Max
		}
		timers = append(timers, notation.Field{Name: timer.Path, Value: period.String()})
	}
	return timers, nil
}

// casesIn judges the variants by the configuration alone, as a test's own settings may not suit every one.
func (s Suite) casesIn(id string, configuration *script.Configuration, setup *Setup) (cases []Case, err error) {
	test, err := s.test(id)
	if err != nil {
		return nil, err
	}
	var reference stack.Instance
	for i := range test.Variants {
		c := Case{id, configuration, &test.Variants[i]}
		if len(c.Variant.In) > 0 && !slices.Contains(c.Variant.In, configuration.Name) {
			continue
		}
		if reference == nil && len(c.Variant.When) > 0 {
			if reference, err = s.reference(configuration.Config); err != nil {
				return nil, fmt.Errorf("configuration %s: %w", configuration.Name, err)
			}
		}
		names := newScope(s.Script, c, setup)
		names.settings = reference
		suits := true
		for _, when := range c.Variant.When {
			if suits, err = names.holds(when); err != nil {
				return nil, fmt.Errorf("%s: when: %w", test.At, err)
			} else if !suits {
				break
			}
		}
		if suits {
			cases = append(cases, c)
		}
	}
	return cases, nil
}
