module github.com/sigtab/sigtab/e1io/bench

go 1.26.8

require (
	github.com/looplab/fsm v1.0.3
	github.com/qmuntal/stateless v1.7.2
	github.com/sigtab/sigtab v0.0.0
	golang.org/x/sys v0.50.0
)

require (
	github.com/gopacket/gopacket v1.8.0 // indirect
	golang.org/x/net v0.59.0 // indirect
	golang.org/x/text v0.44.0 // indirect
)

replace github.com/sigtab/sigtab => ../..
