// Package tftp is an example: a client of the Trivial File Transfer Protocol, with texts and a message line.
package tftp

//go:generate go tool sigtabgen gen spec --out generated
