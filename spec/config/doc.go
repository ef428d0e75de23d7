// Package config loads the settings of a generated stack from a YAML file, whose keys are those of the stack's
// config section. Mistakes come back as file:line:col with their cause. It is for users.
//
// It is apart from the stacks so that a program that sets them up in Go compiles no YAML.
//
// # Example
//
// This changes one timer of the default configuration. [Read] takes the same text from a file:
//
//	file, err := config.Parse("link.yaml", []byte("timers: {T7: 1500ms}"))
//	if err != nil {
//		log.Fatal(err)
//	}
//	settings := mtp2.DefaultConfig()
//	if err := file.Apply(&settings); err != nil {
//		log.Fatal(err)
//	}
//	fmt.Println(settings.Timers.T7)
//	// Output: 1.5s
package config
