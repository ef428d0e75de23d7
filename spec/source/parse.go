package source

import (
	"bytes"
	"errors"
	"io"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
	"gopkg.in/yaml.v3"
)

// Limits on one file, far above what a standard needs.
const (
	maxFileSize = 8 << 20
	maxDepth    = 64
	maxNodes    = 1_000_000 // after aliases are expanded
	maxText     = 64 << 20  // so too
)

// ReadAndClose returns as much of a file as Parse needs to accept it or to find it too large.
func ReadAndClose(file io.ReadCloser) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(file, maxFileSize+1))
	return data, errors.Join(err, file.Close())
}

// Parse reads one YAML file in UTF-8 or UTF-16. It returns nil after a problem that leaves nothing to read.
func Parse(file string, data []byte, problems *Problems) *Node {
	start := Position{file, 1, 1}
	if len(data) > maxFileSize {
		problems.Add(start, "the file is larger than the limit of %d MiB", maxFileSize>>20)
		return nil
	}
	data, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), data)
	if err != nil {
		problems.Add(start, "the file is neither UTF-8 nor UTF-16: %v", err)
		return nil
	}
	decoder := yaml.NewDecoder(bytes.NewReader(data))
	var document, second yaml.Node
	if err := decoder.Decode(&document); err != nil {
		reportSyntax(file, data, err, problems)
		return nil
	}
	if err := decoder.Decode(&second); err == nil && second.Content[0].Tag != "!!null" {
		problems.Add(Position{file, second.Line, 1}, "a second YAML document starts here; a file holds one")
	} else if err != nil && !errors.Is(err, io.EOF) {
		reportSyntax(file, data, err, problems)
	}
	c := converter{file: file, problems: problems}
	if root := c.convert(document.Content[0], 0); !c.refused {
		return root
	}
	return nil
}

type converter struct {
	file        string
	problems    *Problems
	nodes, text int
	refused     bool
}

func (c *converter) convert(from *yaml.Node, depth int) *Node {
	node := &Node{Position: Position{c.file, from.Line, from.Column}, problems: c.problems}
	c.nodes++
	c.text += len(from.Value)
	switch {
	case c.refused:
	case depth > maxDepth:
		c.refused = true
		node.Problem("values nest deeper than the limit of %d levels", maxDepth)
	case c.nodes > maxNodes:
		c.refused = true
		node.Problem("the file expands to more than the limit of %d values", maxNodes)
	case c.text > maxText:
		c.refused = true
		node.Problem("the file expands to more than the limit of %d MiB of text", maxText>>20)
	case from.Kind == yaml.AliasNode:
		return c.convert(from.Alias, depth+1)
	case from.Kind == yaml.SequenceNode:
		node.Kind = Sequence
		c.sequence(node, from, depth)
	case from.Kind == yaml.MappingNode:
		node.Kind = Mapping
		c.mapping(node, from, depth)
	default:
		node.Value = from.Value
		if from.Style&yaml.TaggedStyle != 0 && !strings.HasPrefix(from.Tag, "!!") {
			node.Problem("YAML reads %q as a tag; write \"not\" for a negation, or quote the text", from.Tag)
		}
		if from.Style&(yaml.SingleQuotedStyle|yaml.DoubleQuotedStyle) != 0 {
			node.Position.Column++
		}
	}
	return node
}

// splitInParentheses reports whether YAML ended a plain scalar at a comma between parentheses.
func (c *converter) splitInParentheses(parent, from *yaml.Node, text string) bool {
	return c.text <= maxText && parent.Style&yaml.FlowStyle != 0 && from.Kind == yaml.ScalarNode && from.Style == 0 &&
		strings.Count(text, "(") > strings.Count(text, ")")
}

// rejoin appends the piece that followed a comma. Within quotes it keeps the spaces as they were typed.
func (c *converter) rejoin(node *Node, previous, piece *yaml.Node) {
	spaces := 1
	quoted := strings.Count(node.Value, "'")%2 == 1 || strings.Count(node.Value, `"`)%2 == 1
	if quoted && previous.Line == piece.Line {
		spaces = max(piece.Column-previous.Column-utf8.RuneCountInString(previous.Value)-1, 0)
	}
	node.Value += "," + strings.Repeat(" ", spaces) + piece.Value
	c.text += len(node.Value)
}

func (c *converter) sequence(node *Node, from *yaml.Node, depth int) {
	for i := 0; i < len(from.Content) && !c.refused; i++ {
		first := from.Content[i]
		item := c.convert(first, depth+1)
		for i+1 < len(from.Content) && from.Content[i+1].Kind == yaml.ScalarNode && c.splitInParentheses(from, first, item.Value) {
			c.rejoin(item, from.Content[i], from.Content[i+1])
			i++
		}
		node.Items = append(node.Items, item)
	}
}

func (c *converter) mapping(node *Node, from *yaml.Node, depth int) {
	seen := map[string]int{}
	var merged []Entry
	content := from.Content
	for i := 0; i+1 < len(content) && !c.refused; i += 2 {
		key := c.convert(content[i], depth+1)
		for first := content[i]; i+3 < len(content) && content[i+1].Value == "" && c.splitInParentheses(from, first, key.Value); {
			c.rejoin(key, content[i], content[i+2])
			i += 2
		}
		value := c.convert(content[i+1], depth+1)
		if content[i].Tag == "!!merge" {
			for _, other := range value.List() {
				merged = append(merged, other.Map()...)
			}
			continue
		}
		for first, last := content[i+1], content[i+1]; i+3 < len(content) && content[i+3].Value == "" && c.splitInParentheses(from, first, value.Value); {
			i += 2
			c.rejoin(value, last, content[i])
			last = content[i]
		}
		if line, doubled := seen[key.Text()]; doubled {
			key.Problem("the key %q is already given on line %d", key.Value, line)
			continue
		}
		seen[key.Value] = key.Position.Line
		node.Entries = append(node.Entries, Entry{key, value})
	}
	for _, entry := range merged {
		if _, given := seen[entry.Key.Value]; !given {
			seen[entry.Key.Value] = entry.Key.Position.Line
			node.Entries = append(node.Entries, entry)
		}
	}
}

var (
	syntaxError  = regexp.MustCompile(`(?s)^yaml: (?:line (\d+): )?(.*)`)
	parserError  = regexp.MustCompile(`^did not find expected (',' or|key|node content|'-' indicator|<document start>)`)
	negation     = regexp.MustCompile(`: +![\w(]`)
	noBreakSpace = []byte(":\u00a0")
	tabIndent    = regexp.MustCompile(`(?m)^ *\t+[ \t]*[^\s#]`)
)

func reportSyntax(file string, data []byte, err error, problems *Problems) {
	at := Position{file, 1, 1}
	message := err.Error()
	if match := syntaxError.FindStringSubmatch(message); match != nil {
		line, _ := strconv.Atoi(match[1])
		at.Line = max(line, 1)
		message = match[2]
		if parserError.MatchString(message) {
			// The parser counts lines from 0, unlike the scanner, and names the start of the construct.
			at.Line = line + 1
			message = message + " in what starts on this line"
		}
	}
	lineOf := func(offset int) int { return bytes.Count(data[:offset], []byte("\n")) + 1 }
	switch tab := tabIndent.FindIndex(data); {
	case errors.Is(err, io.EOF):
		message = "the file is empty"
	case strings.Contains(message, "UTF-8"):
		at.Line = lineOf(max(bytes.IndexRune(data, '\uFFFD'), 0))
		message = "this line is not UTF-8; save the file as UTF-8"
	case negation.Match(lineAt(data, at.Line)):
		message = `YAML reads "!" as the start of a tag; write "not" for a negation, or quote the text`
	case bytes.Contains(data, noBreakSpace):
		at.Line = lineOf(bytes.Index(data, noBreakSpace))
		message = "a no-break space follows a colon; YAML needs a plain one"
	case tab != nil:
		at.Line = lineOf(tab[0])
		message = "this line is indented with a tab; YAML needs spaces"
	}
	problems.Add(at, "%s", message)
}

func lineAt(data []byte, number int) []byte {
	for line := range bytes.Lines(data) {
		number--
		if number == 0 {
			return line
		}
	}
	return nil
}

// OtherExtension turns x.yaml into x.yml and back, so that a reference finds a file saved either way.
func OtherExtension(file string) string {
	if stem, ok := strings.CutSuffix(file, ".yaml"); ok {
		return stem + ".yml"
	}
	return strings.TrimSuffix(file, ".yml") + ".yaml"
}
