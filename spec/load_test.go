package spec_test

import (
	"encoding/binary"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
	"unicode/utf16"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/gen"
	"github.com/sigtab/sigtab/spec"
)

var update = flag.Bool("update", false, "rewrite the golden messages, for review as a diff")

func read(t testing.TB, folder fs.FS) fstest.MapFS {
	files := fstest.MapFS{}
	require.NoError(t, fs.WalkDir(folder, ".", func(name string, _ fs.DirEntry, err error) error {
		if err == nil && strings.HasSuffix(name, ".yaml") && !strings.Contains(name, "testdata/") {
			files[name] = &fstest.MapFile{}
			files[name].Data, err = fs.ReadFile(folder, name)
		}
		return err
	}))
	return files
}

// withBase adds a file to a sound spec. The machine Echo takes the place of the sound one.
func withBase(t testing.TB, text string) fstest.MapFS {
	files := read(t, os.DirFS("testdata/base"))
	name := "bad.yaml"
	if strings.HasPrefix(text, "machine: Echo") {
		name = "echo.yaml"
	}
	files[name] = &fstest.MapFile{Data: []byte(text)}
	return files
}

func generated(t testing.TB, folder fs.FS) gen.Files {
	model, err := spec.Load(folder)
	require.NoError(t, err)
	files, err := gen.Generate(model, "example.com/user")
	require.NoError(t, err)
	return files
}

func TestBadSpecs(t *testing.T) {
	for name, file := range read(t, os.DirFS("testdata/bad")) {
		t.Run(name, func(t *testing.T) {
			_, err := spec.Load(withBase(t, string(file.Data)))
			require.Error(t, err)
			golden := filepath.Join("testdata/bad", strings.TrimSuffix(name, ".yaml")+".golden")
			if *update {
				require.NoError(t, os.WriteFile(golden, []byte(err.Error()+"\n"), 0o666))
			}
			want, readErr := os.ReadFile(golden)
			require.NoError(t, readErr)
			assert.Equal(t, string(want), err.Error()+"\n")
		})
	}
}

func inUTF16(order binary.AppendByteOrder) func(string) string {
	return func(text string) string {
		var data []byte
		for _, unit := range utf16.Encode([]rune("\uFEFF" + text)) {
			data = order.AppendUint16(data, unit)
		}
		return string(data)
	}
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	starter := os.DirFS("../cmd/sigtabgen/starter")
	clean := generated(t, starter)
	for name, save := range map[string]func(string) string{
		"byte-order mark":      func(text string) string { return "\uFEFF" + text },
		"UTF-16 little-endian": inUTF16(binary.LittleEndian),
		"UTF-16 big-endian":    inUTF16(binary.BigEndian),
		"CRLF":                 strings.NewReplacer("\n", "\r\n").Replace,
		"trailing spaces":      strings.NewReplacer("\n", "  \n").Replace,
		"no last newline":      strings.TrimSpace,
		"document end":         func(text string) string { return text + "...\n" },
		"other hex":            strings.NewReplacer("02 CA FE", "0x02:ca:FE", "payload=01", "payload=0x01").Replace,
		"anchor and merge key": strings.NewReplacer("T1: {default: 500ms,", "T1: {<<: &usual {default: 500ms},").Replace,
	} {
		files := read(t, starter)
		for _, file := range files {
			file.Data = []byte(save(string(file.Data)))
		}
		saved := generated(t, files)
		for file, text := range clean {
			if name != "other hex" || !strings.HasPrefix(file, "suites/") { // a suite keeps each step's text for reports
				assert.Equal(t, string(text), string(saved[file]), "%s: %s", name, file)
			}
		}
	}

	files := fstest.MapFS{}
	for name, file := range read(t, starter) {
		files[strings.Replace(name, ".yaml", ".yml", 1)] = file
	}
	for name, text := range generated(t, files) {
		assert.Equal(t, string(clean[name]), strings.ReplaceAll(string(text), ".yml", ".yaml"), name)
	}
}

func names(prefix string, count int) string {
	var list []string
	for i := range count {
		list = append(list, fmt.Sprint(prefix, i))
	}
	return strings.Join(list, ", ")
}

func TestLimitsAndEncodings(t *testing.T) {
	for want, text := range map[string]string{
		"larger than the limit of 8 MiB":   strings.Repeat("#", 8<<20+1),
		"nest deeper than the limit of 64": "stack: " + strings.Repeat("[", 100) + strings.Repeat("]", 100),
		"within the limit of 200 levels":   "machine: Echo\nfunctions:\n  f() int: " + strings.Repeat("(", 100_000),
		"limit of 262144 state and event":  fmt.Sprintf("machine: Echo\nstates: [%s]\nevents: [%s]\ntable: {}", names("S", 600), names("E", 600)),
		"bad.yaml:1:1: a no-break space":   "stack:\u00a0other\ndoc: text\n",
		"this line is not UTF-8":           "stack: other\ndoc: caf\xe9\n",
	} {
		_, err := spec.Load(withBase(t, text))
		assert.ErrorContains(t, err, want)
	}
}

func TestChangesReplaceOnlyWhatTheyName(t *testing.T) {
	model, err := spec.Load(withBase(t, `
extends: demo
config: {loud: {type: int, default: 3}}
indications:
  Answered(number int, late bool): has one more parameter.
tables:
  Echo:
    states: {Resting: is new.}
    timers: {T1: {default: 2s}}
    table:
      Waiting: {Pong: {do: [user.Answered(config.loud, false)], next: Resting}}
      any: {Call: unexpected}
      Idle: {Call: {next: Waiting}}
`))
	require.NoError(t, err)
	stack := model.Stacks[0]
	cells := map[string]string{}
	for _, event := range stack.Machines[0].Events {
		for i, cell := range event.Cells {
			cells[stack.Machines[0].States.Values[i].Name+" "+event.Name] = cell.Branches[0].Position.File + " " + cell.Branches[0].Next
		}
	}
	assert.Equal(t, []string{"2s"}, stack.Periods[0].Defaults())
	assert.Len(t, stack.Indications, 1)
	assert.Subset(t, cells, map[string]string{
		"Waiting Pong": "bad.yaml Resting", "Idle Call": "bad.yaml Waiting", "Waiting Call": "bad.yaml ",
		"Waiting T1": "echo.yaml Idle", "Resting Ping": "echo.yaml ",
	})
}

func TestEveryShippedStackCanBeExtended(t *testing.T) {
	for name, suites := range map[string][]string{"lap": {"lap"}, "v52/le": {"v52-le", "v51-le"}, "v52/an": {"v52-an"}} {
		model, err := spec.Load(fstest.MapFS{"mine.yaml": {Data: []byte("extends: " + name)}})
		require.NoError(t, err, name)
		var found []string
		for _, suite := range model.Suites {
			found = append(found, suite.Name)
			assert.Equal(t, name, suite.Stack.Name)
		}
		assert.Subset(t, found, suites)
	}
}

func TestATestIsReplacedInItsPlace(t *testing.T) {
	model, err := spec.Load(fstest.MapFS{"mine.yaml": {Data: []byte(
		"{extends: mtp2, suites: {q781: {tests: [{id: 1.2, title: Mine, steps: [{order: Start}]}]}}}")}})
	require.NoError(t, err)
	for _, suite := range model.Suites {
		if suite.Name == "q781" {
			require.Len(t, suite.Tests, 96)
			assert.Equal(t, "Mine", suite.Tests[1].Title)
			return
		}
	}
	t.Fatal("q781 is missing")
}

// BenchmarkGenerate loads and generates copies of the V5.2 spec under different names.
func BenchmarkGenerate(b *testing.B) {
	for _, copies := range []int{1, 10} {
		files := fstest.MapFS{}
		for i := range copies {
			rename := strings.NewReplacer("v52/", fmt.Sprintf("c%d/v52/", i), "lap/frame", fmt.Sprintf("c%d/lap/frame", i),
				"stack: lap", fmt.Sprintf("stack: c%d/lap", i), "\nsuite: ", fmt.Sprintf("\nsuite: c%d-", i))
			for name, file := range read(b, spec.Shipped()) {
				if !strings.HasPrefix(name, "mtp2/") {
					files[fmt.Sprintf("c%d/%s", i, name)] = &fstest.MapFile{Data: []byte(rename.Replace("\n" + string(file.Data)))}
				}
			}
		}
		b.Run(fmt.Sprint(copies, "x"), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				generated(b, files)
			}
		})
	}
}
