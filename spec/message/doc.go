// Package message loads and checks the message formats of a spec. It is for sigtab itself. docs/messages.md is
// its manual.
//
// A [Package] holds families. A [Family] has a header and kinds of message, each with a [Layout] and perhaps
// information elements. A layout is a list of items: words of bit fields (word.go), spans of whole octets
// (span.go), and choices between layouts (choice.go, switch.go). Lengths and checksums are computed fields
// (computed.go). A group (group.go) is a layout with a name, which other layouts nest or repeat.
//
// [Load] makes a loader for each package. Packages, families and groups are loaded when they are first needed,
// so they may be declared in any order. Beside the layouts, the loader makes the record types through which
// tables and tests see each message.
package message
