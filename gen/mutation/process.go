package mutation

import (
	"context"
	"encoding/json"
	"fmt"
	"os/exec"
	"time"

	"github.com/sigtab/sigtab/runtime/mutant"
)

// process is a running Program. A mutant may hang or crash it, so it starts again when needed.
type process struct {
	path    string
	command *exec.Cmd
	kill    context.CancelFunc
	encoder *json.Encoder
	decoder *json.Decoder
	runs    []mutant.Run
}

func (p *process) start(ctx context.Context) error {
	ctx, p.kill = context.WithCancel(ctx)
	command := exec.CommandContext(ctx, p.path)
	command.Env = append(command.Environ(), "GOMAXPROCS=1")
	in, err := command.StdinPipe()
	if err != nil {
		return err
	}
	out, err := command.StdoutPipe()
	if err != nil {
		return err
	}
	if err := command.Start(); err != nil {
		return err
	}
	p.command = command
	p.encoder = json.NewEncoder(in)
	p.decoder = json.NewDecoder(out)
	if err := p.decoder.Decode(&p.runs); err != nil {
		return fmt.Errorf("the program with the mutants does not start: %w", err)
	}
	return nil
}

func (p *process) stop() {
	if p.command != nil {
		p.kill()
		_ = p.command.Wait() // it was killed, which is the error
		p.command = nil
	}
}

// try runs a trial. One that takes longer than the limit, or ends the process, has failed.
func (p *process) try(ctx context.Context, trial mutant.Trial, limit time.Duration) (outcome mutant.Outcome, err error) {
	if p.command == nil {
		if err := p.start(ctx); err != nil {
			return outcome, err
		}
	}
	timer := time.AfterFunc(limit, p.kill)
	answered := p.encoder.Encode(trial) == nil && p.decoder.Decode(&outcome) == nil
	if inTime := timer.Stop(); !answered || !inTime {
		p.stop()
	}
	outcome.Failed = outcome.Failed || !answered
	return outcome, ctx.Err()
}
