package fuzzcmd

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"sync"
	"time"

	"github.com/sigtab/sigtab/runtime/fuzz"
)

// summary is the outcome for one stack. Reached counts the fuzzer's own runs.
type summary struct {
	Stack    string    `json:"stack"`
	Seed     uint64    `json:"seed"`
	Runs     int       `json:"runs"`
	Steps    int       `json:"steps"`
	Findings int       `json:"findings"`
	Reached  int       `json:"reached"`
	Cells    int       `json:"cells"`
	Machines []machine `json:"machines"`
	// Unreached is nil unless it was asked for.
	Unreached []cell `json:"unreached,omitzero"`
}

type finding struct {
	Stack  string `json:"stack"`
	Seed   uint64 `json:"seed"`
	Reason string `json:"reason"`
	Suite  string `json:"suite"`
	Script string `json:"script"`
}

type machine struct {
	Machine string `json:"machine"`
	Reached int    `json:"reached"`
	Cells   int    `json:"cells"`
}

type cell struct {
	Position string `json:"position"`
	Machine  string `json:"machine"`
	States   string `json:"states"`
	Events   string `json:"events"`
	Guard    string `json:"guard,omitempty"`
}

func (s *summary) count(reach fuzz.Reach) {
	s.Reached, s.Cells = reach.Total()
	s.Machines = []machine{}
	for _, m := range reach.Machines() {
		s.Machines = append(s.Machines, machine(m))
	}
}

func (s *summary) list(reach fuzz.Reach) {
	s.Unreached = []cell{}
	for _, c := range reach.Unreached() {
		s.Unreached = append(s.Unreached, cell{c.Position, c.Machine, c.States, c.Events, c.Guard})
	}
}

func (s summary) String() string {
	return fmt.Sprintf("%s: seed %d, %d runs, %d steps, %d of %d cells, findings: %d", s.Stack, s.Seed, s.Runs, s.Steps, s.Reached, s.Cells, s.Findings)
}

// printer serves all stacks at once, and keeps the first error of its output.
type printer struct {
	out, log io.Writer
	json     bool
	mutex    sync.Mutex
	err      error
}

func printOutcome[T finding | summary](p *printer, text string, object T) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	var err error
	if p.json {
		encoder := json.NewEncoder(p.out)
		encoder.SetEscapeHTML(false)
		err = encoder.Encode(object)
	} else {
		_, err = io.WriteString(p.out, text)
	}
	p.err = cmp.Or(p.err, err)
}

func (p *printer) progress(elapsed time.Duration, s summary) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	fmt.Fprintf(p.log, "%6v %v\n", elapsed.Round(time.Second), s)
}

func (p *printer) finding(s summary, f *fuzz.Finding) {
	text := fmt.Sprintf("# %s: %s\n# As a test of the suite %s:\n%s\n", s.Stack, strings.ReplaceAll(f.Reason, "\n", " "), f.Suite, f.Script)
	printOutcome(p, text, finding{s.Stack, s.Seed, f.Reason, f.Suite, f.Script})
}

func (p *printer) summary(s summary) {
	var text strings.Builder
	fmt.Fprintln(&text, s)
	for _, m := range s.Machines {
		fmt.Fprintf(&text, "  %-20s %3d of %3d\n", m.Machine, m.Reached, m.Cells)
	}
	if s.Unreached != nil {
		fmt.Fprintf(&text, "  cells that neither the fuzzer nor a suite reached: %d\n", len(s.Unreached))
	}
	for _, c := range s.Unreached {
		fmt.Fprintf(&text, "    %s: %s in %s, %s", c.Position, c.Machine, c.States, c.Events)
		if c.Guard != "" {
			fmt.Fprintf(&text, ", if %s", c.Guard)
		}
		text.WriteByte('\n')
	}
	printOutcome(p, text.String(), s)
}
