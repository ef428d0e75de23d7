// Package ppp is an example: the Link Control Protocol of RFC 1661, with its packets and its whole table.
package ppp

//go:generate go tool sigtabgen gen spec --out generated
