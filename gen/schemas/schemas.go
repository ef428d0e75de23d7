// Package schemas writes the JSON Schemas by which editors complete and check spec and configuration files. It
// is for sigtab itself.
package schemas

import (
	"bytes"
	"encoding/json"
	"strings"
)

const draft = "http://json-schema.org/draft-07/schema#"

// schema is the part of JSON Schema that is needed here. Keywords for objects say nothing of
// other values, so one schema without a type can describe a name, a mapping or a list of both.
type schema struct {
	Draft       string   `json:"$schema,omitempty"`
	Title       string   `json:"title,omitempty"`
	Ref         string   `json:"$ref,omitempty"`
	Description string   `json:"description,omitempty"`
	Type        []string `json:"type,omitempty"`
	Enum        []string `json:"enum,omitempty"`
	Pattern     string   `json:"pattern,omitempty"`
	Minimum     *int64   `json:"minimum,omitempty"`
	Maximum     *int64   `json:"maximum,omitempty"`
	Required    []string `json:"required,omitempty"`
	Properties  keys     `json:"properties,omitempty"`
	Others      *schema  `json:"additionalProperties,omitempty"`
	Items       *schema  `json:"items,omitempty"`
	If          *schema  `json:"if,omitempty"`
	Then        *schema  `json:"then,omitempty"`
	Else        *schema  `json:"else,omitempty"`
	Not         *schema  `json:"not,omitempty"`
	Definitions keys     `json:"definitions,omitempty"`
}

type keys map[string]*schema

func (s *schema) encode() []byte {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", " ")
	_ = encoder.Encode(s) // it holds nothing that JSON cannot
	return text.Bytes()
}

// about returns a copy with a description. Draft 7 ignores what stands beside a reference, but editors show it.
func (s *schema) about(description string) *schema {
	described := *s
	described.Description = description
	return &described
}

func ref(name string) *schema { return &schema{Ref: "#/definitions/" + name} }

func oneOf(words string) *schema { return &schema{Enum: strings.Fields(words)} }

// shorthand describes a mapping with these keys, or any other value. To an editor's YAML parser, a
// comma between parentheses starts a key without a value, so such keys pass.
func shorthand(sets ...keys) *schema {
	s := &schema{Properties: keys{}, Others: &schema{Type: []string{"null"}}}
	for _, set := range sets {
		for name, value := range set {
			s.Properties[name] = value
		}
	}
	return s
}

func mapping(sets ...keys) *schema {
	s := shorthand(sets...)
	s.Type = []string{"object", "null"}
	return s
}

// named describes a mapping whose keys the user chooses.
func named(values *schema) *schema { return &schema{Type: []string{"object", "null"}, Others: values} }

// several lets the definition of that name also be a list of itself.
func several(name string, item *schema) *schema {
	item.Items = ref(name)
	return item
}
