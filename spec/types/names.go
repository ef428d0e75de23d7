package types

import (
	"strings"
	"unicode"
)

// GoName exports a name of the spec. A lower-case first word that is "id" or has no vowel is
// an abbreviation: "fsn" becomes FSN, and "linkID" LinkID.
func GoName(name string) string {
	end := strings.IndexFunc(name, func(r rune) bool { return !unicode.IsLower(r) })
	if end < 0 {
		end = len(name)
	}
	if word := name[:end]; word == "id" || !strings.ContainsAny(word, "aeiouy") {
		return strings.ToUpper(word) + name[end:]
	}
	return strings.ToUpper(name[:1]) + name[1:]
}

// LocalName is the unexported form of a name: "LSC" becomes lsc, and "PSTNPath" pstnPath.
func LocalName(name string) string {
	end := strings.IndexFunc(name, func(r rune) bool { return !unicode.IsUpper(r) })
	switch {
	case end < 0:
		end = len(name)
	case end > 1 && unicode.IsLower(rune(name[end])):
		end--
	}
	return strings.ToLower(name[:end]) + name[end:]
}

// IsName reports whether text is an ASCII letter followed by letters, digits and underscores.
func IsName(text string) bool {
	for i, r := range text {
		if r > unicode.MaxASCII || !unicode.IsLetter(r) && (i == 0 || !unicode.IsDigit(r) && r != '_') {
			return false
		}
	}
	return text != ""
}
