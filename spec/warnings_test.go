package spec_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/spec"
)

func TestWhatHasNoEffectInATableIsAWarning(t *testing.T) {
	model, err := spec.Load(withBase(t, `machine: Echo
states: [Idle]
receives: [Frame]
events: [Call(number int)]
table:
  Idle:
    entry: [user.Answered(0)]
    Call:
      do:
        - let ping = Ping(number=16)
        - ping.number = -1
        - ping.number = 15
        - ping.number -= 16
    otherwise: ignore
`))
	require.NoError(t, err)
	var warnings []string
	for _, warning := range model.Warnings {
		warnings = append(warnings, warning.Position.String()+": "+warning.Message)
	}
	assert.Equal(t, []string{
		"echo.yaml:7:12: these actions never run: no transition enters the state, and an instance begins in its first state without entering it",
		"echo.yaml:10:34: 16 does not fit the field number, which takes 0 to 15",
		"echo.yaml:11:25: -1 does not fit the field number, which takes 0 to 15",
	}, warnings)
}
