package le_test

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/generated/suites/v52le"
	"github.com/sigtab/sigtab/runtime/script"
)

func TestSuiteHasExactlyTheIDsOfTheStandard(t *testing.T) {
	published, err := os.ReadFile("../../../testdata/sheets/v52-le.ids")
	require.NoError(t, err)

	var ids []string
	for _, test := range v52le.Suite().Script.Tests {
		ids = append(ids, test.ID)
	}
	assert.ElementsMatch(t, strings.Fields(string(published)), ids)
}

// The digit after TP names the protocol (EN 300 347-5, table 3).
func TestEachProtocolHasAllItsPurposes(t *testing.T) {
	counts := map[string]int{}
	for _, test := range v52le.Suite().Script.Tests {
		counts[test.ID[:3]]++
	}
	assert.Equal(t, map[string]int{"TP1": 23, "TP3": 79, "TP4": 65, "TP5": 38}, counts)
}

func TestEveryPurposeIsWrittenAndHasAConfiguration(t *testing.T) {
	suite := v52le.Suite()
	for _, test := range suite.Script.Tests {
		assert.Equal(t, script.Confirmed, test.Standing, test.ID)
		cases, err := suite.Cases(test.ID)
		require.NoError(t, err, test.ID)
		assert.NotEmpty(t, cases, test.ID)
	}
}

func TestConformanceStatementNamesEveryDeparture(t *testing.T) {
	statement, err := os.ReadFile("../../../../docs/v52-conformance.md")
	require.NoError(t, err)

	for _, test := range v52le.Suite().Script.Tests {
		if test.Departs != "" {
			assert.True(t, strings.Contains(string(statement), test.ID), "%s departs from the standard: %s", test.ID, test.Departs)
		}
	}
}
