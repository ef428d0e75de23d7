package report

import (
	"fmt"

	"github.com/sigtab/sigtab/runtime/script"
	"github.com/sigtab/sigtab/runtime/tester"
)

// Standings counts tests by how firm their source is. A test that departs from its source also
// counts under its standing.
type Standings struct {
	Confirmed     int `json:"confirmed"`
	Reconstructed int `json:"reconstructed"`
	Derived       int `json:"derived"`
	Departing     int `json:"departing"`
}

// CountStandings counts the results, whatever their verdicts.
func CountStandings(results []tester.Result) (s Standings) {
	for _, result := range results {
		switch result.Standing {
		case script.Confirmed:
			s.Confirmed++
		case script.Reconstructed:
			s.Reconstructed++
		case script.Derived:
			s.Derived++
		}
		if result.Departs != "" {
			s.Departing++
		}
	}
	return s
}

func (s Standings) String() string {
	return fmt.Sprintf("%d confirmed, %d reconstructed, %d derived; %d departing", s.Confirmed, s.Reconstructed, s.Derived, s.Departing)
}
