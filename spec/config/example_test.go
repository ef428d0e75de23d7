package config_test

import (
	"fmt"
	"log"

	"github.com/sigtab/sigtab/generated/mtp2"
	"github.com/sigtab/sigtab/spec/config"
)

// This changes one timer of the default configuration. [Read] takes the same text from a file.
func Example() {
	file, err := config.Parse("link.yaml", []byte("timers: {T7: 1500ms}"))
	if err != nil {
		log.Fatal(err)
	}
	settings := mtp2.DefaultConfig()
	if err := file.Apply(&settings); err != nil {
		log.Fatal(err)
	}
	fmt.Println(settings.Timers.T7)
	// Output: 1.5s
}
