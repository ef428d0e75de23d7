// Package soak holds only tests. They run "sigtab link" and "sigtab v5" as processes: with side
// outputs that stall, and through a relay that mistreats their lines in every way that a network or a
// peer can. With CI=true each of its faults comes once; the flag -soak repeats them for as long as it says.
package soak
