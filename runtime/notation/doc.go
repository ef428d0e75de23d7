// Package notation is the one-line text form shared by scripts, traces and commands: a name and its fields, as
// in "MSU fsn=0 payload=830102". It is for users.
//
// # Example
//
// This reads one field of a term:
//
//	term, err := notation.Parse("MSU fsn=0 payload=830102")
//	if err != nil {
//		log.Fatal(err)
//	}
//	payload, _ := term.Get("payload")
//	fmt.Println(term.Name, payload)
//	// Output: MSU 830102
package notation
