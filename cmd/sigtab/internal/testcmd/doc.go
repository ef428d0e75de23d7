// Package testcmd is "sigtab test": it runs suites on simulated stacks, or on equipment at the end of a line.
//
// The flags choose the tests, which then run either side by side in virtual time (simulate.go) or one at a
// time on equipment (real.go). For equipment, provisioning.go reads its settings and program.go starts its
// control program. Either way each result goes to results.go, which prints it at once and keeps it for the
// summary and the report files. Package report draws those.
package testcmd
