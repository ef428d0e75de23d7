// Package control joins the tester to the upper interface of real equipment: through a program that speaks
// JSON lines, or through an operator. Serve is such a program for any generated stack.
// docs/testing-equipment.md describes the protocol. It is for users.
//
// # Example
//
// As the body of a main function, this is a control program for "sigtab test --control":
//
//	equipment := control.Equipment{Stack: mtp2.Describe(), Lines: []string{"tcp-listen:7000"}}
//	if err := control.Serve(context.Background(), equipment, os.Stdin, os.Stdout); err != nil {
//		log.Fatal(err)
//	}
package control
