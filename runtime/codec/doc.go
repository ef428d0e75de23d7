// Package codec supports the generated message packages, and describes them to tools.
//
// Users meet [Problem], which Decode returns, and the field types [Optional] and [Digits]. Tools handle any
// message as text through [Family]. The rest is for generated code.
//
// A generated decoder reads fixed fields itself, and calls on this package for the rest: spans of octets
// (span.go), lists (list.go), pointers (pointers.go), checksums (checksum.go), and information elements, which
// a [Scanner] checks against a message's [Rules] (elements.go). The text form of a message is written by
// [Text] and read in read.go.
package codec
