package mtp3cmd_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/sigtab/sigtab/cmd/internal/cli"
)

const anyPort = "tcp-listen:0"

func TestWrongFlagsAreNamed(t *testing.T) {
	const line = " --line " + anyPort
	for flags, want := range map[string]string{
		"":                                       "give --point-code, or --config",
		"--point-code 1" + line:                  "give --adjacent, or --config",
		oneToTwo:                                 "give --line, or --config",
		"--point-code 8-1-1 --adjacent 2" + line: `"8-1-1" is no ITU point code`,
		"--point-code 1 --adjacent 0-0-1" + line: "which is the own point code",
		oneToTwo + "--adjacent 3" + line:         "give --adjacent once, or once for each of the 1 lines",
		oneToTwo + "--link-code 1,2" + line:      "give --link-code once for each of the 1 links",
		oneToTwo + "--link-code 16" + line:       "16 is outside the range 0 to 15",
		oneToTwo + "--network local" + line:      `"local" is not one of International`,
		oneToTwo + "--variant ttc" + line:        `"ttc" is not one of ITU, ANSI`,
		oneToTwo + "--set timers.T2=9s" + line:   "timers.T2",
		oneToTwo + "--line udp:1":                `line "udp:1"`,
		oneToTwo + strings.Repeat(line, 17):      "too many lines lead to 2",
	} {
		p := start(t, nothing(), nil, flags)
		assert.Equal(t, cli.ExitUsage, p.Wait(), flags)
		assert.Contains(t, p.Stderr.String(), want)
	}
}

func TestMistakesInTheFileHaveTheirPlace(t *testing.T) {
	const code, link, line = "pointCode: 1\n", "links: [{adjacent: 2}]\n", "lines: [" + anyPort + "]\n"
	for text, want := range map[string]string{
		link + line:                    `point.yaml: the key "pointCode" is missing`,
		code + line:                    `point.yaml: the key "links" is missing`,
		code + link:                    `point.yaml: the key "lines" is missing`,
		code + link + "lines: [udp:1]": `point.yaml:3:9: line "udp:1"`,
		code + link + "lines: [dahdi:1, dahdi:2]":                 "point.yaml:3:8: each link needs one line, so 1 and not 2",
		code + line + "links: [{adjacnt: 2}]":                     `point.yaml:3:10: unknown setting "adjacnt"`,
		code + link + line + "routes: [{destination: 7, via: 3}]": `the route to 7 is via "3", and no link leads there`,
	} {
		p := start(t, nothing(), nil, "--config "+file(t, text))
		assert.Equal(t, cli.ExitFailed, p.Wait(), text)
		assert.Contains(t, p.Stderr.String(), want)
	}
}

func TestFlagsOverrideTheExample(t *testing.T) {
	p := start(t, nothing(), nil, "--config ../../../../docs/examples/point.yaml --until-eof --link-code 4,5,6", anyPort, anyPort, anyPort)
	assert.Equal(t, cli.ExitGood, p.Wait())
	assert.Contains(t, p.Stderr.String(), "link 2: M2PA to point 2-100-2, with link code 6, on "+anyPort)
}

func TestBadLinesOfInputAreNamedAndSkipped(t *testing.T) {
	p := start(t, strings.NewReader(`# comment
85 02 40 00
81 02 40 00 00 11
05 02 40 00 00
85 02 c0 00 00
85 03 40 00 00
hello
inhibit
activate 1
`), nil, oneToTwo+"--until-eof", anyPort)
	assert.Equal(t, cli.ExitFailed, p.Wait())
	for _, want := range []string{
		"line 2: an MSU must have 5 to 273 octets, not 4",
		"line 3: the service indicator 1 is level 3's own",
		"line 4: the MSU has the network indicator International, and this point has National",
		"line 5: the MSU is from point code 3, and this point is 1",
		"line 6: the MSU is for point code 3, which is not adjacent and has no route",
		"line 7: ",
		`line 8: the order needs the number of a link, as in "inhibit 0"`,
		"line 9: activate 1: there is no such link",
		"MSUs: 0 sent",
	} {
		assert.Contains(t, p.Stderr.String(), want)
	}
}
