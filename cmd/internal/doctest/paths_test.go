package doctest_test

import (
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/cmd/internal/doctest"
	"github.com/sigtab/sigtab/gen/gentest"
)

// ownPath finds a package, folder or file of the project: one of the top folders with something below it.
var ownPath = regexp.MustCompile(`(?:^|[\s"(]|[\s"]\./|^\./|github\.com/sigtab/sigtab/)((?:spec|gen|generated|runtime|e1io|cmd|docs|\.ci)/[\w./*-]*\w)`)

// inUsersModule reports whether the paths of a page are those of the reader's own module. The tutorial's test checks its own.
func inUsersModule(page string) bool { return page == "docs/tutorial.md" }

// usersCommands are those that the pages have the reader generate.
var usersCommands = []string{"cmd/radio", "cmd/ansi", "cmd/mine"}

func exists(patterns ...string) bool {
	for _, pattern := range patterns {
		if found, _ := filepath.Glob(pattern); len(found) > 0 {
			return true
		}
	}
	return false
}

var member = regexp.MustCompile(`\.[A-Z]\w*(\.\w+)*$`)

func TestThePackagesAndFilesThatThePagesNameExist(t *testing.T) {
	root := gentest.Module(gentest.Root(t))
	checked := 0
	for _, snippet := range doctest.Snippets(t) {
		if inUsersModule(snippet.Page) && !strings.Contains(snippet.Text, gentest.Sigtab) {
			continue
		}
		for _, match := range ownPath.FindAllStringSubmatch(snippet.Text, -1) {
			name := member.ReplaceAllString(match[1], "")
			if slices.Contains(usersCommands, name) {
				continue
			}
			checked++
			assert.True(t, exists(root.Path(name), root.Path(path.Join(path.Dir(snippet.Page), name))), "%v: there is no %s", snippet, name)
		}
	}
	require.Greater(t, checked, 50)
}

var outsidePath = regexp.MustCompile(`\.\./shared|/(work|root|home)/`)

func TestNoPageNamesAFolderOutsideTheProject(t *testing.T) {
	for page, text := range doctest.Pages(t) {
		assert.Empty(t, outsidePath.FindAllString(text, -1), page)
	}
}

var (
	goTest   = regexp.MustCompile(`go test .*`)
	testName = regexp.MustCompile(` -(?:run|bench|fuzz)[ =]'?\^?([A-Z]\w*[a-z]\w*)`)
	folder   = regexp.MustCompile(` \./([\w/]*\w)(?: |$)`)
)

func TestTheGoTestsThatThePagesRunExist(t *testing.T) {
	root := gentest.Module(gentest.Root(t))
	for _, snippet := range doctest.Snippets(t) {
		call := goTest.FindString(snippet.Text)
		pkg := folder.FindStringSubmatch(call)
		if pkg == nil || inUsersModule(snippet.Page) {
			continue
		}
		files, _ := filepath.Glob(root.Path(pkg[1] + "/*_test.go"))
		var source strings.Builder
		for _, file := range files {
			text, err := os.ReadFile(file)
			require.NoError(t, err)
			source.Write(text)
		}
		assert.NotEmpty(t, files, "%v: the package has no tests", snippet)
		for _, name := range testName.FindAllStringSubmatch(call, -1) {
			assert.True(t, regexp.MustCompile(`\nfunc \w*`+name[1]).MatchString(source.String()), "%v: there is no test %s", snippet, name[1])
		}
	}
}

var (
	link         = regexp.MustCompile(`\]\(([\w./-]*)(?:#([\w-]+))?\)`)
	heading      = regexp.MustCompile(`(?m)^#+ (.*)$`)
	notInAnchors = regexp.MustCompile(`[^\w -]`)
)

func anchors(page string) (all []string) {
	for _, match := range heading.FindAllStringSubmatch(page, -1) {
		all = append(all, strings.ReplaceAll(notInAnchors.ReplaceAllString(strings.ToLower(match[1]), ""), " ", "-"))
	}
	return all
}

func TestTheLinksOfThePagesLeadSomewhere(t *testing.T) {
	root := gentest.Module(gentest.Root(t))
	pages := doctest.Pages(t)
	for page, text := range pages {
		for _, match := range link.FindAllStringSubmatch(text, -1) {
			target := page
			if match[1] != "" {
				target = path.Join(path.Dir(page), match[1])
			}
			assert.True(t, exists(root.Path(target)), "%s: %s leads nowhere", page, match[0])
			if other, written := pages[target]; written && match[2] != "" {
				assert.Contains(t, anchors(other), match[2], "%s: %s", page, match[0])
			}
		}
	}
}
