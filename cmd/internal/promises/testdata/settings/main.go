// Settings prints, as JSON, what a stack reads from a configuration file: settings STACK FILE.
package main

import (
	"encoding/json"
	"log"
	"os"

	"github.com/sigtab/sigtab/generated/mtp2"
	"github.com/sigtab/sigtab/generated/v52/an"
	"github.com/sigtab/sigtab/generated/v52/le"
	"github.com/sigtab/sigtab/spec/config"
)

func main() {
	settings := map[string]config.Settable{
		"mtp2": new(mtp2.DefaultConfig()),
		"le":   new(le.DefaultConfig()),
		"an":   new(an.DefaultConfig()),
	}[os.Args[1]]
	file, err := config.Read(os.Args[2])
	if err != nil {
		log.Fatal(err)
	}
	file.Take("lines")
	if err := file.Apply(settings); err != nil {
		log.Fatal(err)
	}
	if err := json.NewEncoder(os.Stdout).Encode(settings); err != nil {
		log.Fatal(err)
	}
}
