package tester_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/runtime/script"
	"github.com/sigtab/sigtab/runtime/tester"
)

func TestAFailureNamesTheLongestFrameWhereThatBites(t *testing.T) {
	suite := withFlaw(suiteNamed(t, "verbs"), func(f *flawed) { f.line.Send(0, make([]byte, 1100)) })
	assert.Regexp(t, `the equipment has sent more than the \d+ octets that "longest" allows`, suite.Run(t.Context(), "expect", tester.Options{}).Reason)

	for octets, named := range map[int]bool{3: false, 1100: true} {
		session, err := suiteNamed(t, "verbs").Open("plain", tester.Options{})
		require.NoError(t, err)
		err = session.Do(step(script.Send, "Raw data="+strings.Repeat("00", octets)), step(script.Expect, "UA"))
		require.Error(t, err)
		assert.Equal(t, named, strings.Contains(err.Error(), `the tester has sent more than`), err)
	}
}

func TestAWaitBeyondTheCapIsNotCutShort(t *testing.T) {
	session, err := suiteNamed(t, "verbs").Open("plain", tester.Options{})
	require.NoError(t, err)
	assert.ErrorContains(t, session.Do(wait("25h")), "24h0m0s, which is the longest that a test may last")
}
