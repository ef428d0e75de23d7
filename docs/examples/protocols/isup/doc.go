// Package isup is an example: the formats of ISUP's basic-call messages, with pointers, digits and optional parameters.
package isup

//go:generate go tool sigtabgen gen spec --out generated
