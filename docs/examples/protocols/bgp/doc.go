// Package bgp is an example: the messages of BGP-4, with lists within lists and lengths in bits.
package bgp

//go:generate go tool sigtabgen gen spec --out generated
