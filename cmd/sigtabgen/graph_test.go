package main

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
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

func TestAMonitorIsDrawnByItsName(t *testing.T) {
	assert.Contains(t, mustRun(t, "graph", "--monitor", "lapd", "--machine", "DataLink", "--format", "markdown"), "| Event | Unseen | Asking | Answered |")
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

// picture has Graphviz draw a graph, and returns the texts in it if it is one well-formed SVG document.
func picture(t *testing.T, graph string) (texts []string) {
	dot := exec.Command(peertest.Tool(t, "dot"), "-Tsvg")
	dot.Stdin = strings.NewReader(graph)
	svg, err := dot.Output()
	require.NoError(t, err)
	require.Equal(t, 1, strings.Count(string(svg), "<svg "))
	decoder := xml.NewDecoder(bytes.NewReader(svg))
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return texts
		}
		require.NoError(t, err)
		if text, ok := token.(xml.CharData); ok {
			texts = append(texts, string(text))
		}
	}
}

func TestAllShippedMachinesMakeOnePicture(t *testing.T) {
	assert.Subset(t, picture(t, mustRun(t, "graph")), []string{"AlignedReady", "AlignmentComplete"})
}

func TestGuardsAndActionsOnRequest(t *testing.T) {
	const giveUp, repeat = "T1 [else] / user.Failed", "T1 [sent < config.attempts] / Transmit"
	assert.Contains(t, picture(t, mustRun(t, "graph", "starter")), "T1")
	assert.Contains(t, picture(t, mustRun(t, "graph", "starter", "--guards")), "Ack [acknowledged == bit]")
	assert.Subset(t, picture(t, mustRun(t, "graph", "starter", "--guards", "--actions")), []string{giveUp, repeat})
	assert.Contains(t, mustRun(t, "graph", "starter", "--machine", "Sender", "--format", "mermaid", "--guards", "--actions"),
		"s1 --> s1: T1 #91;sent #60; config.attempts#93; / Transmit\n")
}

func TestSignals(t *testing.T) {
	assert.Equal(t, `flowchart TB
  subgraph p0["stopwait"]
    p0n0(["user"])
    p0n1(["line"])
    p0n2["Sender"]
    p0n0 -->|"Send"| p0n2
    p0n1 -->|"Ack"| p0n2
    p0n2 -->|"Send"| p0n1
    p0n2 -->|"Delivered, Failed"| p0n0
  end
`, mustRun(t, "graph", "starter", "--signals", "--machine", "Sender", "--format", "mermaid"))
	assert.Subset(t, picture(t, mustRun(t, "graph", "--stack", "mtp2", "--signals")), []string{"LSC", "IAC", "AlignmentNotPossible"})
}

func TestTablesShowClausesProceduresAndStanding(t *testing.T) {
	m := workspace(t)
	m.Edit(t, "spec/sender.yaml", "next: Down", "next: Down, ref: clause 4.2 ✓, standing: confirmed")
	page := mustRun(t, "graph", "spec", "--machine", "Sender", "--format", "markdown")
	assert.Contains(t, page, "user.Failed; **Down** ✓ <sub>clause 4.2 &lt;tick&gt;</sub> |")
	assert.Equal(t, 2, strings.Count(page, "✓"), "the legend and that cell")
	assert.Regexp(t, `\| Transmit \| .*line\.Send.*start T1`, page)
}

func TestFilesOfTheFirstReleaseAreDrawnAgain(t *testing.T) {
	released := tree(t, "testdata/released-graphs")
	m := workspace(t)
	for format, extension := range graphExtensions {
		name := "stopwait" + extension
		m.Write(t, "docs/"+name, released[name])
		mustRun(t, "graph", "spec", "--format", format, "--out", "docs")
		assert.Contains(t, m.Read(t, "docs/"+name), "from ../spec. DO NOT EDIT.")
	}
}

func TestLabelsEntryActionsAndHeldStacksAreDrawn(t *testing.T) {
	const folder = "../../gen/internal/stacks/testdata/spec"
	page := mustRun(t, "graph", folder, "--format", "markdown")
	assert.Contains(t, page, "| Event | D0.1 (Closed) | Wide-Open (Opened) | Locked |\n")
	assert.Contains(t, page, "| O- (Shut) | - | user.Did('shut'); **D0.1 (Closed)** | - |\n")
	assert.Contains(t, page, "| *on entry* | forget | start TRing |\n| *on exit* |  | stop TRing |\n")
	assert.Contains(t, page, "It is the stack desk, held within this one.\n\n| Indication | Does |\n|---|---|\n| Did | user.Noted(what) |\n")

	assert.Subset(t, picture(t, mustRun(t, "graph", folder, "--actions")), []string{"Wide-Open (Opened)", "entry / start TRing", "exit / stop TRing"})
	assert.NotContains(t, picture(t, mustRun(t, "graph", folder)), "entry / start TRing")
	assert.Subset(t, picture(t, mustRun(t, "graph", folder, "--stack", "office", "--signals")), []string{"Desk", "Noted"})
}
