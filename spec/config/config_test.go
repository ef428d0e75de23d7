package config_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"github.com/sigtab/sigtab/generated/mtp2"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/setting"
	"github.com/sigtab/sigtab/runtime/wire"
	"github.com/sigtab/sigtab/spec/config"
)

type ports struct{ first, count int }

// provisioning has the shapes that a generated Config can have.
type provisioning struct {
	variant int
	ports   []ports
	t1      time.Duration
}

func (p *provisioning) view() setting.Record {
	return setting.Record{
		{Name: "variant", Value: setting.Int(&p.variant, 0, 127)},
		{Name: "ports", Value: setting.List(&p.ports, ports{}, func(r *ports) setting.Value {
			return setting.Record{{Name: "first", Value: setting.Int(&r.first)}, {Name: "count", Value: setting.Int(&r.count, 1, 9)}}
		})},
		{Name: "timers", Value: setting.Record{{Name: "T1", Value: setting.Duration(&p.t1)}}},
	}
}

func (p *provisioning) Set(path, value string) error { return p.view().Set(path, value) }

func load(text string) (provisioning, error) {
	p := provisioning{variant: 5, ports: []ports{{7, 7}, {8, 8}, {9, 9}}}
	file, err := config.Parse("f.yaml", []byte(text))
	if err != nil {
		return p, err
	}
	file.Take("lines")
	if err := file.Apply(&p); err != nil {
		return p, err
	}
	return p, file.Locate(p.view().Check())
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	const clean = "lines: [a]\nports:\n  - {first: 1, count: 4}\n  - {first: 10, count: 4}\ntimers: {T1: 2s}\n"
	utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(clean)
	require.NoError(t, err)
	for name, text := range map[string]string{
		"clean": clean, "UTF-16": utf16, "byte-order mark": "\ufeff" + clean,
		"CRLF":        strings.ReplaceAll(clean, "\n", "  \r\n"),
		"merge":       "ports:\n  - &a {first: 1, count: 4}\n  - {<<: *a, first: 0x0A}\ntimers: {T1: 2s}\n",
		"dotted keys": "ports: [{first: 1, count: 4}, {first: 010, count: '4'}]\ntimers.T1: 2000ms\n",
	} {
		p, err := load(text)
		require.NoError(t, err, name)
		assert.Equal(t, provisioning{5, []ports{{1, 4}, {10, 4}}, 2 * time.Second}, p, name)
	}
}

func TestMistakesHaveTheirPlace(t *testing.T) {
	for text, want := range map[string]string{
		"varaint: 1":             `f.yaml:1:1: unknown setting "varaint"; did you mean "variant"?`,
		"line: a":                `f.yaml:1:1: unknown setting "line"; did you mean "lines"?`,
		"timers: {guard: 1s}":    `f.yaml:1:10: unknown setting "guard"; there are T1`,
		"timers: {T1: 5}":        `f.yaml:1:14: timers.T1: "5" is not a duration with a unit, such as 500ms or 2s`,
		"timers: [1s]":           `f.yaml:1:10: expected keys with values here, not a list`,
		"variant: [1]":           `f.yaml:1:10: variant: expected one value here`,
		"ports: {first: 1}":      `f.yaml:1:16: ports.first: this is a list, so it takes entries and not the name "first"`,
		"ports:\n  - first: 1":   `f.yaml:2:5: ports.0.count: 0 is outside the range 1 to 9`,
		"variant: 1\nvariant: 2": `f.yaml:2:1: the key "variant" is already given on line 1`,
		"- a":                    `f.yaml:1:1: a configuration holds keys with values, such as "variant: 1"`,
		"variant: 128\nports: [{cont: 1}]": "f.yaml:1:10: variant: 128 is outside the range 0 to 127\n" +
			`f.yaml:2:10: unknown setting "cont"; did you mean "count"?`,
	} {
		_, err := load(text)
		assert.EqualError(t, err, want, text)
	}
}

func TestGeneratedStack(t *testing.T) {
	name := filepath.Join(t.TempDir(), "link.yml")
	require.NoError(t, os.WriteFile(name, []byte("pcr: true\ntimers:\n  T7: 600ms\n  T5: 1s\n"), 0o600))
	file, err := config.Read(name)
	require.NoError(t, err)

	settings := mtp2.DefaultConfig()
	require.NoError(t, file.Apply(&settings))
	assert.True(t, settings.PCR)
	assert.Equal(t, 600*time.Millisecond, settings.Timers.T7)

	_, err = mtp2.Describe().New(file.Settings(), &wire.Transceiver{}, func(notation.Term) {})
	assert.EqualError(t, file.Locate(err), name+":3:7: timers.T7: 600ms is outside the range 800ms to 2s\n"+
		name+":4:7: timers.T5: 1s is outside the range 80ms to 120ms")
}
