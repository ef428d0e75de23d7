// Package report writes the results of tests: as JUnit XML, as a web page, and as ladder diagrams for a terminal.
package report

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/sigtab/sigtab/runtime/tester"
)

const (
	// longestCycle is the most exchanges that are looked at as one round of a repeat.
	longestCycle = 8
	// fewestFolded is the least number of exchanges worth hiding.
	fewestFolded = 4
)

// row is one line of a ladder: an exchange, or a fold that stands for several.
type row struct {
	tester.Exchange
	// Folded holds whole rounds of Cycle exchanges. A round like them stands before the fold, and one after it.
	Folded []tester.Exchange
	Cycle  int
}

// Label is the text on the row's arrow, or what its fold holds.
func (r row) Label() string {
	switch {
	case r.Cycle == 1:
		return fmt.Sprintf("%d more like this", len(r.Folded))
	case r.Cycle > 1:
		return fmt.Sprintf("%d more rounds like these %d", len(r.Folded)/r.Cycle, r.Cycle)
	case r.Count > 1:
		return fmt.Sprintf("%s (%d times)", r.Text, r.Count)
	case r.Fill:
		return r.Text + " ..."
	}
	return r.Text
}

// fold counts equal exchanges, and hides the middle of each run of rounds that differ only in
// their numbers. A blamed exchange always stays on a row of its own.
func fold(exchanges []tester.Exchange) (rows []row) {
	exchanges = count(exchanges)
	shapes := make([]string, len(exchanges))
	for i, exchange := range exchanges {
		shapes[i] = shape(exchange, i)
	}
	show := func(list []tester.Exchange) {
		for _, exchange := range list {
			rows = append(rows, row{Exchange: exchange})
		}
	}
	for i := 0; i < len(exchanges); {
		cycle, length := repeat(shapes[i:])
		if length-2*cycle < max(fewestFolded, 2*cycle) {
			show(exchanges[i : i+1])
			i++
			continue
		}
		run := exchanges[i : i+length]
		show(run[:cycle])
		rows = append(rows, row{Folded: run[cycle : length-cycle], Cycle: cycle})
		show(run[length-cycle:])
		i += length
	}
	return rows
}

func count(exchanges []tester.Exchange) (counted []tester.Exchange) {
	for _, e := range exchanges {
		e.Count = max(e.Count, 1)
		if n := len(counted) - 1; n >= 0 && !e.Blamed && !counted[n].Blamed &&
			e.Kind == counted[n].Kind && e.Port == counted[n].Port && e.Text == counted[n].Text && e.Fill == counted[n].Fill {
			counted[n].Count += e.Count
		} else {
			counted = append(counted, e)
		}
	}
	return counted
}

var number = regexp.MustCompile(`([= ])[0-9a-f]+\b`)

// shape is what two exchanges must share to count as a repeat.
func shape(e tester.Exchange, index int) string {
	if e.Blamed {
		return strconv.Itoa(index)
	}
	return string(e.Kind) + " " + e.Port + " " + number.ReplaceAllString(e.Text, "$1")
}

// repeat finds the cycle whose whole rounds, two at least, cover most of the beginning of shapes.
func repeat(shapes []string) (cycle, length int) {
	for n := 1; n <= longestCycle; n++ {
		end := n
		for end+n <= len(shapes) && slices.Equal(shapes[:n], shapes[end:end+n]) {
			end += n
		}
		if end > n && end > length {
			cycle, length = n, end
		}
	}
	return cycle, length
}

// visible spells out the characters that would move a terminal's cursor or turn text around.
func visible(text string) string {
	var result strings.Builder
	for _, r := range text {
		switch {
		case r == '\n' || r == '\t':
			result.WriteByte(' ')
		case unicode.IsGraphic(r):
			result.WriteRune(r)
		default:
			result.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		}
	}
	return result.String()
}
