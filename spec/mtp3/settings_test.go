package mtp3_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/generated/mtp3"
	"github.com/sigtab/sigtab/runtime/sim"
	"github.com/sigtab/sigtab/runtime/wire"
)

// change applies settings written as "a=1 b=2".
func change(t *testing.T, config *mtp3.Config, settings string) {
	for setting := range strings.FieldsSeq(settings) {
		path, value, _ := strings.Cut(setting, "=")
		require.NoError(t, config.Set(path, value))
	}
}

func alone(t *testing.T, settings string) (*mtp3.Stack, error) {
	config := mtp3.DefaultConfig()
	change(t, &config, settings)
	return mtp3.New(config, new(wire.Transceiver), mtp3.Handlers{})
}

func TestPointCodesAreReadAndPrinted(t *testing.T) {
	for settings, codes := range map[string]map[string]int{
		"pointCode=9":                  {"0": 0, "4899": 4899, "16383": 16383},
		"pointCode=0-0-1":              {"2-100-3": 4899, "7-255-7": 16383, "0-0-0": 0},
		"pointCode=0.0.1":              {"0.23.1": 185},
		"pointCode=9 variant=ANSI":     {"16777215": 1<<24 - 1},
		"pointCode=0-0-1 variant=ANSI": {"1-2-3": 0x010203, "255-0-254": 0xFF00FE},
	} {
		point, err := alone(t, settings)
		require.NoError(t, err)
		for spelling, code := range codes {
			assert.Equal(t, code, point.PointCode(spelling), settings)
			assert.Equal(t, spelling, point.Spelling(code), settings)
		}
	}
	point, err := alone(t, "")
	require.NoError(t, err)
	assert.Equal(t, 4899, point.PointCode("2-100-3"))
	for _, wrong := range []string{"", "16384", "8-0-0", "0-256-0", "0-0-8", "1-2", "1-2-", "1--2", "1-2-3-4", "-1", "0x10", "1 ", "100000001"} {
		assert.Equal(t, -1, point.PointCode(wrong), "%q", wrong)
	}
}

func TestContradictorySettingsAreRefused(t *testing.T) {
	const route = "routes.0.destination=7 routes.0.via=2 "
	for settings, cause := range map[string]string{
		"pointCode=8-1-1":                               `pointCode "8-1-1" is no ITU point code (up to 16383, or 7-255-7)`,
		"network=4":                                     "a network indicator is 0 to 3",
		"links=":                                        "there are 0 links",
		"links.0.adjacent=x variant=ANSI":               `adjacent "x" is no ANSI point code`,
		"links.0.adjacent=0-0-1":                        "a link leads to 0-0-1, which is the own point code",
		"links.1.adjacent=0-0-2":                        "two links to 2 have the code 0",
		route + "routes.0.destination=":                 `destination "" is no ITU point code`,
		route + "routes.0.destination=1":                "a route leads to 1, which is the own point code",
		route + "routes.0.destination=2":                "2 is adjacent, and needs no route via itself",
		route + "routes.0.via=3":                        `the route to 7 is via "3", and no link leads there`,
		route + "routes.1.destination=7 routes.1.via=2": "the route to 7 via 2 is given twice",
		"m2pa.longestMSU=100":                           "an MSU may have 273 octets",
		"variant=ANSI mtp2.timers.T1=45s":               "mtp2.timers.T1",
	} {
		_, err := alone(t, settings)
		assert.ErrorContains(t, err, cause, settings)
	}
}

func TestAFailedLinkTestSaysHowTheEndsDiffer(t *testing.T) {
	type failure struct {
		fault          mtp3.TestFault
		used, expected int
		explanation    string
	}
	for farEnd, want := range map[string]failure{
		"pointCode=2-100-3":              {mtp3.TestFaultWrongOrigin, 4899, 2, "the far end has point code 2-100-3, and we expect 0-0-2"},
		"links.0.adjacent=9 pointCode=3": {mtp3.TestFaultWrongDestination, 9, 1, "the far end sends to point code 0-1-1, and we expect 0-0-1"},
		"links.0.code=5":                 {mtp3.TestFaultWrongLinkCode, 5, 0, "the far end uses link code 5, and we expect 0"},
		"network=International":          {mtp3.TestFaultWrongNetwork, 0, 2, "the far end uses the network indicator International, and we expect National"},
		"variant=ANSI":                   {mtp3.TestFaultWrongVariant, 1, 0, "the far end uses the routing label of ANSI, and we expect ITU"},
	} {
		configs := facing(mtp3.VariantITU, mtp3.LinkKindMTP2)
		change(t, &configs[0], "pointCode=0-0-1")
		change(t, &configs[1], farEnd+" timers.TestT1=12s")
		var got failure
		handlers := mtp3.Handlers{LinkTestFailed: func(_ int, fault mtp3.TestFault, used, expected int, explanation string) {
			got = failure{fault, used, expected, explanation}
		}}
		p := start(t, configs, [2]mtp3.Handlers{handlers}, sim.Options{})
		p.RunUntil(func() bool { return got != failure{} }, time.Minute)
		assert.Equal(t, want, got, farEnd)
		assert.False(t, p.ends[0].LinkInService(0), farEnd)
	}
}
