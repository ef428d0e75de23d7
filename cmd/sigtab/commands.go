// Sigtab tests, runs and decodes SS7 MTP2 and V5 signalling links.
//
//	sigtab test q781
//	sigtab link --line tcp-listen:7000
//	sigtab decode capture.pcapng
package main

import (
	"github.com/sigtab/sigtab/cmd/internal/cli"
	"github.com/sigtab/sigtab/cmd/sigtab/internal/linkcmd"
	"github.com/sigtab/sigtab/cmd/sigtab/internal/mtp3cmd"
	"github.com/sigtab/sigtab/cmd/sigtab/internal/v5cmd"
)

// init adds to the generated command what only the shipped protocols have.
func init() {
	root.Short = "Test, run and decode SS7 MTP2 and V5 signalling links"
	root.Version = cli.Version()
	for _, command := range root.Commands() {
		command.Example = examples[command.Name()]
	}
	root.AddCommand(
		linkcmd.New(),
		mtp3cmd.New(),
		v5cmd.New(),
	)
}

var examples = map[string]string{
	"test": `  sigtab test
  sigtab test q781 --run '^8\.' -v
  sigtab test v52-le --html report.html --pcap traces
  sigtab test --coverage
  sigtab test q781 --timers min --set n2=500
  sigtab test q781 --iut dahdi:16 --operator --junit q781.xml
  sigtab test q781 --iut tcp-listen:7000 --control 'sigtab link --control --line tcp:localhost:7000'
  sigtab test v52-le --iut e1d:0/0 --iut e1d:0/1 --config le.yaml --pics pics.yaml --control ./drive-le`,
	"fuzz": `  sigtab fuzz
  sigtab fuzz v52 --duration 10m --unreached
  sigtab fuzz mtp2 --seed 7 --runs 2000`,
	"run": `  sigtab run lap --list
  sigtab run lap --line dahdi:16 --set network=false --pcap lapd.pcapng`,
	"decode": `  sigtab decode link.pcapng
  sigtab decode link.pcapng --check
  sigtab decode slot16.bin --format raw --summary
  sigtab decode span.bin --format e1 --json`,
}
