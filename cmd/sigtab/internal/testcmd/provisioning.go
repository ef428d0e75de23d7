package testcmd

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/sigtab/sigtab/cmd/internal/cli"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/tester"
)

// provisioning holds the flags that change the settings of what is tested.
type provisioning struct {
	set      []string
	timers   string
	settings []notation.Field
}

func (p *provisioning) declare(command *cobra.Command) {
	flags := command.Flags()
	flags.StringArrayVar(&p.set, "set", nil, "one setting of the stack or the equipment as `NAME=VALUE`, such as pcr=true; repeatable")
	flags.StringVar(&p.timers, "timers", "", "put every timer of the stack at this `END` of its range: min or max")
}

func (p *provisioning) parse() (err error) {
	if !slices.Contains([]tester.TimerLimit{"", tester.MinTimers, tester.MaxTimers}, tester.TimerLimit(p.timers)) {
		return cli.Usagef("--timers is min or max, not %q", p.timers)
	}
	p.settings, err = cli.Settings(p.set)
	return err
}

// check names the configurations that refuse the settings, and returns an error if a suite has no other.
func (p *provisioning) check(suites []*tester.Suite, only string, log io.Writer) error {
	if len(p.settings) == 0 {
		return nil
	}
	var notes strings.Builder
	for _, suite := range suites {
		var refusals []error
		taken := false
		for _, configuration := range suite.Script.Configurations {
			if only != "" && only != configuration.Name {
				continue
			}
			if err := suite.CheckSettings(slices.Concat(configuration.Config, p.settings)); err != nil {
				refusals = append(refusals, err)
				fmt.Fprintf(&notes, "%s: the configuration %s is left out: %v\n", suite.Script.Name, configuration.Name, err)
			} else {
				taken = true
			}
		}
		if !taken {
			return cli.Usagef("--set: %w (in the suite %s)", refusals[0], suite.Script.Name)
		}
	}
	_, err := io.WriteString(log, notes.String())
	return err
}

// String gives the flags as they were typed, for reports.
func (p *provisioning) String() string {
	var words []string
	if p.timers != "" {
		words = append(words, "--timers "+p.timers)
	}
	for _, text := range p.set {
		words = append(words, "--set "+text)
	}
	return strings.Join(words, " ")
}
