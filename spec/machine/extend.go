package machine

import (
	"maps"
	"slices"

	"github.com/sigtab/sigtab/spec/source"
)

// extendStack adds the files that extend the stack to its parts, in place of what they give anew.
func (c *checker) extendStack() {
	for _, name := range slices.Sorted(maps.Keys(c.files)) {
		file := c.files[name]
		if file.Get("extends") == nil || file.Get("extends").Text() != c.stack.Name {
			continue
		}
		file.Allow(append(sections, "extends", "tables", "suites")...)
		if doc := file.Get("doc"); doc != nil {
			c.stack.Doc = doc.Text()
		}
		for i, part := range c.parts {
			c.parts[i] = part.Without(file)
		}
		c.gather(file, map[string]bool{})
		c.extensions = append(c.extensions, file)
	}
}

// extendMachine returns a machine's file with the changes to it. Those to its table come apart,
// because they replace single pairs of state and event, however the rows group them.
func (c *checker) extendMachine(file *source.Node) (_ *source.Node, tables []*source.Node) {
	for _, extension := range c.extensions {
		changes := extension.Get("tables").Get(file.Get("machine").Value)
		changes.Allow(machineSections...)
		for _, section := range changes.Map() {
			if section.Key.Value == "table" {
				tables = append(tables, section.Value)
			} else {
				file = file.With(section.Key, file.Get(section.Key.Value).Merge(section.Value))
			}
		}
	}
	return file, tables
}

func (c *checker) checkExtendedNames() {
	for _, extension := range c.extensions {
		for _, entry := range extension.Get("tables").Map() {
			if c.machines[entry.Key.Value] == nil {
				entry.Key.Unknown("machine", slices.Collect(maps.Keys(c.machines)))
			}
		}
	}
}
