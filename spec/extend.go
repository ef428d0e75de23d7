package spec

import (
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/sigtab/sigtab/spec/source"
)

// extendSuites makes the changes that files with "extends" give under "suites".
func (f files) extendSuites() {
	for _, extension := range f.withKey("extends") {
		for _, entry := range extension.Get("suites").Map() {
			if suites := f.naming("suite", entry.Key.Value); suites != nil {
				f.extendSuite(suites[0].Position.File, entry.Value)
			} else {
				entry.Key.Unknown("suite", f.names("suite"))
			}
		}
	}
}

func (f files) extendSuite(head string, changes *source.Node) {
	members := f.included(head, nil)
	for _, name := range slices.Sorted(maps.Keys(f)) {
		if folder := path.Dir(head); f[name].Get("tests") != nil && (folder == "." || strings.HasPrefix(name, folder+"/")) {
			members = f.included(name, members)
		}
	}
	for _, section := range changes.Map() {
		if section.Key.Value == "tests" {
			for _, test := range section.Value.List() {
				f.replaceTest(members, section.Key, test)
			}
			continue
		}
		// An entry stays where it is, because variables are set in their order.
		added := *section.Value
		added.Entries = slices.DeleteFunc(slices.Clone(added.Entries), func(entry source.Entry) bool {
			return slices.ContainsFunc(members, func(name string) bool {
				old := f[name].Get(section.Key.Value)
				if !old.Holds(entry.Key) {
					return false
				}
				f[name] = f[name].With(section.Key, old.With(entry.Key, entry.Value))
				return true
			})
		})
		if added.Kind == source.Sequence && section.Key.Value != "uses" {
			f[head] = f[head].With(section.Key, &added)
		} else {
			f[head] = f[head].With(section.Key, f[head].Get(section.Key.Value).Merge(&added))
		}
	}
}

// included appends a file and those that it includes to a list, each once.
func (f files) included(name string, list []string) []string {
	if f[name] == nil || slices.Contains(list, name) {
		return list
	}
	list = append(list, name)
	for _, reference := range f[name].Get("include").List() {
		list = f.included(path.Join(path.Dir(name), reference.Value), list)
	}
	return list
}

// replaceTest puts a test in the place of the one with its id, or else into the suite's own file.
func (f files) replaceTest(members []string, key, test *source.Node) {
	for _, name := range members {
		tests := slices.Clone(f[name].Get("tests").List())
		if i := slices.IndexFunc(tests, func(old *source.Node) bool { return old.Get("id").Text() == test.Get("id").Text() }); i >= 0 {
			tests[i] = test
			f[name] = f[name].With(key, key.WithItems(tests))
			return
		}
	}
	head := members[0]
	f[head] = f[head].With(key, key.WithItems(append(slices.Clone(f[head].Get("tests").List()), test)))
}
