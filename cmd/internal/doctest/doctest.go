// Package doctest is for sigtab's own tests. It holds the commands that the manual shows to the commands that exist.
package doctest

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/gen/gentest"
)

// Snippet is a line of a code block, or a span of code within a sentence.
type Snippet struct {
	Page string
	Line int
	Text string
}

func (s Snippet) String() string { return fmt.Sprintf("%s:%d: %s", s.Page, s.Line, s.Text) }

// Pages returns the text of each page that is written by hand, by its path.
func Pages(t *testing.T) map[string]string {
	root := gentest.Module(gentest.Root(t))
	pages := map[string]string{}
	pages["README.md"] = root.Read(t, "README.md")
	require.NoError(t, fs.WalkDir(os.DirFS(string(root)), "docs", func(name string, _ fs.DirEntry, err error) error {
		if path.Ext(name) == ".md" && path.Dir(name) != "docs/tables" {
			pages[name] = root.Read(t, name)
		}
		return err
	}))
	return pages
}

var span = regexp.MustCompile("`([^`]+)`")

// Snippets returns all the code of the pages. A line that ends in a backslash goes on in the next.
func Snippets(t *testing.T) (snippets []Snippet) {
	for page, text := range Pages(t) {
		inBlock, continued := false, false
		for i, line := range strings.Split(text, "\n") {
			line = strings.TrimSpace(line)
			code, continues := strings.CutSuffix(line, `\`)
			switch {
			case strings.HasPrefix(line, "```"):
				inBlock = !inBlock
			case continued:
				snippets[len(snippets)-1].Text += code
			case inBlock:
				snippets = append(snippets, Snippet{page, i + 1, code})
			default:
				for _, match := range span.FindAllStringSubmatch(line, -1) {
					snippets = append(snippets, Snippet{page, i + 1, match[1]})
				}
			}
			continued = inBlock && continues
		}
	}
	slices.SortStableFunc(snippets, func(a, b Snippet) int { return strings.Compare(a.Page, b.Page) })
	return snippets
}

// Names gives, by the name of a subcommand, what its arguments may be.
type Names map[string][]string

// CheckCommands fails for each use of a command, in the pages or in its own help, with a subcommand, a
// flag or a name that it does not have.
func CheckCommands(t *testing.T, root *cobra.Command, names Names) {
	checked := 0
	for _, snippet := range append(Snippets(t), examples(root)...) {
		for _, words := range calls(root.Name(), snippet.Text) {
			checked++
			if err := Check(root, names, words); err != nil {
				t.Errorf("%v: %v", snippet, err)
			}
		}
	}
	require.Greater(t, checked, 10, "the pages show the command")
}

func examples(command *cobra.Command) (snippets []Snippet) {
	for i, line := range strings.Split(command.Example, "\n") {
		snippets = append(snippets, Snippet{command.CommandPath() + " --help", i + 1, strings.TrimSpace(line)})
	}
	for _, child := range command.Commands() {
		snippets = append(snippets, examples(child)...)
	}
	return snippets
}

var (
	quoted      = regexp.MustCompile(`'[^']*'|"[^"]*"`)
	endOfCall   = regexp.MustCompile(` # | \| | ?[;)&]| [12]?>| <`)
	placeholder = regexp.MustCompile(`^[A-Z\[$]|\.\.\.|\|`)
)

// calls returns the arguments of each call of a program in a line of shell, also within quotes.
func calls(program, text string) (found [][]string) {
	start := regexp.MustCompile(`(?:^|\$ |\| |&& |; |['"(]|go tool |go run \S*/|\./)` + program + `(?: |$)`)
	for _, at := range start.FindAllStringIndex(text, -1) {
		rest := text[at[1]:]
		if opening := text[at[0]]; opening == '\'' || opening == '"' {
			rest, _, _ = strings.Cut(rest, string(opening))
		}
		rest = endOfCall.Split(quoted.ReplaceAllString(rest, "TEXT"), 2)[0]
		found = append(found, strings.Fields(rest))
	}
	return found
}

// Check says what is wrong with the arguments of a command. A word in capitals stands for any.
func Check(root *cobra.Command, names Names, words []string) error {
	command := root
	for i := 0; i < len(words); i++ {
		word := strings.Trim(words[i], "[]")
		if strings.HasPrefix(word, "-") && word != "-" {
			takesNext, err := checkFlag(command, word)
			if err != nil {
				return err
			}
			if takesNext {
				i++
			}
			continue
		}
		known, limited := names[command.Name()]
		switch {
		case placeholder.MatchString(words[i]) && command.HasSubCommands():
			return nil
		case placeholder.MatchString(words[i]):
		case command.HasSubCommands():
			child := slices.IndexFunc(command.Commands(), func(c *cobra.Command) bool { return c.Name() == word })
			if child < 0 {
				return fmt.Errorf("%s has no command %q", command.CommandPath(), word)
			}
			command = command.Commands()[child]
		case limited && !slices.Contains(known, word):
			return fmt.Errorf("%s knows no %q", command.CommandPath(), word)
		}
	}
	return nil
}

func checkFlag(command *cobra.Command, word string) (takesNext bool, err error) {
	command.InitDefaultHelpFlag()
	command.InitDefaultVersionFlag()
	name, _, hasValue := strings.Cut(strings.TrimLeft(word, "-"), "=")
	flag := command.Flag(name)
	if len(name) == 1 {
		flag = command.Flags().ShorthandLookup(name)
	}
	if flag == nil {
		return false, fmt.Errorf("%s has no flag %s", command.CommandPath(), word)
	}
	return flag.NoOptDefVal == "" && !hasValue, nil
}
