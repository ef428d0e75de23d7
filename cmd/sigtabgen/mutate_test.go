package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestMutantsShowTestsThatDoNotLookAtWhatIsSent(t *testing.T) {
	const purposes = "spec/tests/purposes.yaml"
	m := starterModule(t)
	m.Edit(t, purposes, "      - expect: Ack bit=0\n      - no-indication", "      - {expect: Ack}\n      - no-indication")
	m.Edit(t, purposes, "  - id: refused\n", "  - id: refused\n    standing: confirmed\n")
	m.Edit(t, purposes, "      - expect: Data bit=1\n", "      - expect: Data bit=1\n      - ignore: Data\n")
	m.Edit(t, purposes, "      - {expect: Data bit=1, time: T1}\n", "      - wait: T1.max\n")
	t.Chdir(string(m))

	report := mustRun(t, "mutate", "spec", "--operator", "change,repeat", "--run", "duplicate|refused|fresh")
	assert.Regexp(t, `receiver.yaml:15:\d+: survived in stopwait: change bit: Acknowledge\(bit\)`, report)
	assert.Regexp(t, `sender.yaml:\d+:\d+: survived in stopwait: repeat: Transmit`, report)
	assert.Contains(t, report, "stopwait: 9 of 11 mutants killed")
	assert.Contains(t, report, "the published tests (stopwait) alone kill 4 (36.4%)")
	assert.Contains(t, mustRun(t, "mutate", "spec", "--sample", "3"), " of 3 mutants killed")
}
