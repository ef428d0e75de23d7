package testcmd

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/sigtab/sigtab/cmd/internal/cli"
	"github.com/sigtab/sigtab/e1io/line"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/script"
	"github.com/sigtab/sigtab/runtime/tester"
	"github.com/sigtab/sigtab/runtime/tester/control"
	"github.com/sigtab/sigtab/spec/config"
	"github.com/sigtab/sigtab/spec/source"
)

// startingUp is how long equipment that was started together with the tester has to begin listening.
const startingUp = 3 * time.Second

// realOptions are the flags for real equipment.
type realOptions struct {
	lines                            []string
	config, pics, control, tolerance string
	operator                         bool
	slack, timeout                   time.Duration
}

func (o *realOptions) declare(command *cobra.Command) {
	flags := command.Flags()
	flags.StringArrayVar(&o.lines, "iut", nil, "test the equipment on this `LINE` in real time; once for each link")
	flags.StringVar(&o.config, "config", "", "read the equipment's provisioning and timers from this YAML `FILE`")
	flags.StringVar(&o.pics, "pics", "", "read the equipment's PICS from this YAML `FILE`")
	flags.StringVar(&o.control, "control", "", "give orders to this shell `COMMAND` as JSON lines")
	flags.DurationVar(&o.timeout, "control-timeout", 30*time.Second, "the `TIME` that the control program has for each answer")
	flags.BoolVar(&o.operator, "operator", false, "ask at the terminal for each order to be given")
	flags.DurationVar(&o.slack, "slack", 50*time.Millisecond, "widen every wait and bound by this `TIME`, for the delay of a real line")
	flags.StringVar(&o.tolerance, "tolerance", "0%", "widen every timer's bounds by this `PERCENT`")
	command.MarkFlagsMutuallyExclusive("control", "operator")
}

func (o *realOptions) check(command *cobra.Command, oneSuite bool) error {
	if len(o.lines) == 0 {
		for _, name := range []string{"config", "pics", "control", "control-timeout", "operator", "slack", "tolerance"} {
			if command.Flag(name).Changed {
				return cli.Usagef("--%s describes real equipment, and needs --iut", name)
			}
		}
		return nil
	}
	for _, name := range o.lines {
		if _, err := line.Parse(name); err != nil {
			return err
		}
	}
	switch {
	case !oneSuite:
		return cli.Usagef("--iut needs the name of one suite")
	case o.slack < 0 || o.slack > time.Minute:
		return cli.Usagef("--slack %v is outside 0s to 1m", o.slack)
	case o.timeout <= 0:
		return cli.Usagef("--control-timeout must be above zero")
	}
	return nil
}

// setup describes the equipment. Its provisioning is the configuration named, then the file, then --set.
// With neither a name nor a file it starts from the suite's first configuration.
func (o *realOptions) setup(suite *tester.Suite, name string, set []notation.Field) (setup tester.Setup, err error) {
	setup = tester.Setup{Lines: o.lines, Slack: o.slack, Configuration: script.Configuration{Name: "equipment"}}
	if setup.Tolerance, err = strconv.Atoi(strings.TrimSuffix(o.tolerance, "%")); err != nil || setup.Tolerance < 0 || setup.Tolerance > 100 {
		return setup, cli.Usagef("--tolerance %q is not a whole percentage from 0%% to 100%%", o.tolerance)
	}
	if name == "" && o.config == "" {
		name = suite.Script.Configurations[0].Name
	}
	if base, err := suite.Configuration(name); err == nil {
		setup.Configuration = *base
	}
	settings := slices.Clone(setup.Configuration.Config)
	if o.config != "" {
		file, err := config.Read(o.config)
		if err != nil {
			return setup, err
		}
		file.Take("lines") // so that the file of "sigtab v5" serves as it is
		settings = append(settings, file.Settings()...)
		if err := suite.CheckSettings(settings); err != nil {
			return setup, file.Locate(err)
		}
	}
	settings = append(settings, set...)
	if err := suite.CheckSettings(settings); err != nil {
		return setup, cli.Usagef("--set: %w", err)
	}
	setup.Configuration.Config = settings
	if o.pics != "" {
		setup.PICS, err = readPICS(o.pics, suite.Script.Conditions)
	}
	return setup, err
}

func readPICS(path string, conditions []script.Condition) (map[string]bool, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, fmt.Errorf("--pics: %w", err)
	}
	data, err := source.ReadAndClose(file)
	if err != nil {
		return nil, fmt.Errorf("--pics: %w", err)
	}
	var problems source.Problems
	root := source.Parse(path, data, &problems)
	pics := map[string]bool{}
	var names []string
	for _, condition := range conditions {
		names = append(names, condition.Name)
		if value := root.Get(condition.Name); value != nil {
			pics[condition.Name] = value.Bool()
		}
	}
	root.Allow(names...)
	if problems.Len() > 0 {
		return nil, &problems
	}
	return pics, nil
}

// runReal returns an error if no test could begin.
func (o *options) runReal(command *cobra.Command, jobs []job, results *results) error {
	ctx := command.Context()
	suite := jobs[0].suite
	setup, err := o.real.setup(suite, o.configuration, o.provisioning.settings)
	if err != nil {
		return err
	}
	// The setup is checked before anything is started.
	if _, err := suite.Equipment(setup); errors.Is(err, tester.ErrLineCount) {
		return cli.Usagef("--iut: %w", err)
	} else if err != nil {
		return err
	}
	progress := newProgress(command.ErrOrStderr(), !o.real.operator)
	var program *control.Program
	if o.real.operator {
		setup.Control = control.NewOperator(command.InOrStdin(), progress, suite.Stack.Orders)
	} else if o.real.control != "" {
		var stop func()
		if program, stop, err = startProgram(o.real.control, progress, o.real.timeout); err != nil {
			return err
		}
		defer stop()
		setup.Control = program
	}
	equipment, err := suite.Equipment(setup)
	if err != nil {
		return err
	}
	defer equipment.Close()
	estimates := make([]time.Duration, len(jobs))
	for i, j := range jobs {
		estimates[i] = equipment.Estimate(ctx, j.id)
	}
	if err := o.real.connect(ctx, equipment, program, suite.Stack.Name, progress); err != nil && ctx.Err() == nil {
		return err
	}
	for i, j := range jobs {
		options, done := o.testerOptions(j)
		hide := func() {}
		if ctx.Err() == nil {
			hide = progress.show(fmt.Sprintf("[%d/%d] %s %s", i+1, len(jobs), suite.Script.Name, j.id), estimates[i:])
		}
		result := equipment.Run(ctx, j.id, options)
		hide()
		results.add(result)
		results.note(done())
	}
	return nil
}

func (o *realOptions) connect(ctx context.Context, equipment *tester.Equipment, program *control.Program, stack string, log io.Writer) error {
	fmt.Fprintf(log, "waiting for the equipment on %s\n", strings.Join(o.lines, ", "))
	if program == nil {
		return equipment.Connect(ctx, startingUp)
	}
	// The program may be what brings the equipment up.
	waiting, giveUp := context.WithCancel(ctx)
	defer giveUp()
	defer context.AfterFunc(program.Life(), giveUp)()
	greeted := make(chan error, 1)
	go func() {
		err := program.Greet(waiting, stack)
		greeted <- err
		if err != nil {
			giveUp()
		}
	}()
	if err := equipment.Connect(waiting, o.timeout); err != nil && waiting.Err() == nil {
		return err
	}
	err := <-greeted
	if ended := context.Cause(program.Life()); ended != nil {
		return ended
	}
	return err
}
