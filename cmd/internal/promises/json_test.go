package promises_test

import (
	"encoding/json"
	"fmt"
	"regexp"
	"testing"

	"github.com/stretchr/testify/require"
)

var listIndex = regexp.MustCompile(`\[\d+\]`)

// eachValue visits the strings, numbers and booleans within a JSON value, with paths such as ".runs[0].verdict".
func eachValue(t *testing.T, path string, value json.RawMessage, visit func(path string, value json.RawMessage)) {
	switch jsonType(value) {
	case "object":
		var members map[string]json.RawMessage
		require.NoError(t, json.Unmarshal(value, &members))
		for name, member := range members {
			eachValue(t, path+"."+name, member, visit)
		}
	case "array":
		var items []json.RawMessage
		require.NoError(t, json.Unmarshal(value, &items))
		for i, item := range items {
			eachValue(t, fmt.Sprintf("%s[%d]", path, i), item, visit)
		}
	case "null":
	default:
		visit(path, value)
	}
}

func jsonType(value json.RawMessage) string {
	switch value[0] {
	case '{':
		return "object"
	case '[':
		return "array"
	case '"':
		return "string"
	case 't', 'f':
		return "boolean"
	case 'n':
		return "null"
	}
	return "number"
}
