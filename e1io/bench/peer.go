package main

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
)

const peerSource = "../hdlc/testdata/hdlcpeer.c"

// peer is the C driver of DAHDI fasthdlc, libosmocore and SpanDSP.
type peer struct{ dir, program string }

func buildPeer(dir string) (*peer, error) {
	p := &peer{dir, filepath.Join(dir, "hdlcpeer")}
	if _, err := os.Stat(peerSource); err != nil {
		return nil, fmt.Errorf("run this in e1io/bench: %w", err)
	}
	output, err := exec.Command("gcc", "-O3", "-march=native", "-o", p.program, peerSource, "-losmocore", "-lspandsp").CombinedOutput()
	if err != nil {
		return nil, fmt.Errorf("the peers need the packages gcc, dahdi-source, libosmocore-dev and libspandsp-dev: %w\n%s", err, output)
	}
	return p, nil
}

func (p *peer) run(input []byte, args ...string) ([]byte, error) {
	cmd := exec.Command(p.program, args...)
	cmd.Stdin = bytes.NewReader(input)
	cmd.Stderr = os.Stderr
	output, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("hdlcpeer %s: %w", args[0], err)
	}
	return output, nil
}

// peerSpeeds holds MB/s by names such as "decode dahdi".
type peerSpeeds map[string]float64

// measure runs one round of the peers and raises best where they did better.
func (p *peer) measure(w *workload, best peerSpeeds) error {
	output, err := p.run(nil, "bench", w.file)
	if err != nil {
		return err
	}
	for line := range strings.Lines(string(output)) {
		var direction, name string
		var speed float64
		if _, err := fmt.Sscan(line, &direction, &name, &speed); err != nil {
			return fmt.Errorf("hdlcpeer printed %q: %w", line, err)
		}
		key := direction + " " + name
		best[key] = max(best[key], speed)
	}
	return nil
}

// A workload is the peer's frames, and DAHDI's stream of them.
type workload struct {
	name, file string
	frames     int
	runs       []frameRun
	stream     []byte
}

type frameRun struct {
	data  []byte
	count int
}

// workloadFrames makes each stream about a megabyte: more than a branch predictor can learn.
var workloadFrames = map[string]int{"fisu": 160_000, "mixed": 70_000, "long": 3_600}

func (p *peer) workload(name string) (*workload, error) {
	w := &workload{name: name, frames: workloadFrames[name]}
	text, err := p.run(nil, "frames", name, strconv.Itoa(w.frames))
	if err != nil {
		return nil, err
	}
	return w, p.load(w, text)
}

// load fills in a workload from its frames as lines of hex.
func (p *peer) load(w *workload, text []byte) (err error) {
	octets := make([]byte, 0, len(text)/2)
	var previous []byte
	for line := range bytes.FieldsSeq(text) {
		if !bytes.Equal(line, previous) {
			start := len(octets)
			if octets, err = hex.AppendDecode(octets, line); err != nil {
				return err
			}
			w.runs = append(w.runs, frameRun{data: octets[start:]})
			previous = line
		}
		w.runs[len(w.runs)-1].count++
	}
	if w.stream, err = p.run(text, "encode"); err != nil {
		return err
	}
	w.file = filepath.Join(p.dir, w.name)
	return os.WriteFile(w.file, text, 0o600)
}
