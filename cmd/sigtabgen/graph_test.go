package main

import (
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/e1io/peertest"
)

func TestMarkdownTable(t *testing.T) {
	page := mustRun(t, "graph", "starter", "--machine", "Sender", "--format", "markdown")
	assert.Contains(t, page, `| Event | Idle | Waiting | Down |
|---|---|---|---|
| Send | message = payload; sent = 0; Transmit; **Waiting** | / | / |
| Ack | - | *if acknowledged == bit:* stop T1; bit = 1 - bit; user.Delivered; **Idle**<br>*else:* - | - |
| T1 | / | *if sent &lt; config.attempts:* Transmit<br>*else:* user.Failed; **Down** | / |
`)
	assert.NotContains(t, page, "Receiver")
}

func TestMermaidDiagram(t *testing.T) {
	assert.Equal(t, `stateDiagram-v2
  state "Idle" as s0
  state "Waiting" as s1
  state "Down" as s2
  [*] --> s0
  s0 --> s1: Send
  s1 --> s0: Ack
  s1 --> s2: T1
`, mustRun(t, "graph", "starter", "--machine", "Sender", "--format", "mermaid"))
	assert.Equal(t, 1, strings.Count(mustRun(t, "graph", "starter", "--format", "mermaid"), "stateDiagram"))
}

func TestTextsStayText(t *testing.T) {
	page := mustRun(t, "graph", "testdata/awkward", "--format", "markdown")
	assert.Contains(t, page, `says "é" \*/ &lt;b&gt; a\|b \\ and goes on.`)
	assert.NotContains(t, page, "<b>")

	dot := exec.Command(peertest.Tool(t, "dot"), "-Tsvg")
	dot.Stdin = strings.NewReader(mustRun(t, "graph", "testdata/awkward"))
	picture, err := dot.CombinedOutput()
	require.NoError(t, err, string(picture))
	assert.Contains(t, string(picture), `clause &quot;1&quot; \N &amp;amp; }`)
}

func TestGraphvizDrawsEveryShippedMachine(t *testing.T) {
	graphs := mustRun(t, "graph")
	dot := exec.Command(peertest.Tool(t, "dot"), "-Tplain")
	dot.Stdin = strings.NewReader(graphs)
	layout, err := dot.CombinedOutput()
	require.NoError(t, err, string(layout))
	assert.Equal(t, strings.Count(graphs, "digraph "), strings.Count(string(layout), "\nstop\n"))
}
