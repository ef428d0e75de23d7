// Package spec loads and checks a folder of YAML: machines, stacks, monitors, messages and tests. It is for
// sigtab itself: users reach it through sigtabgen, and programs that only run a stack do not need it.
//
// [Load] reads the files with package source, which keeps the position of every node, and adds the shipped
// files that they extend or hold. It then checks three languages in turn, each of which may name what the ones
// before it declare: package message for formats, package machine for tables, stacks and monitors, and package suite for
// test purposes. The result is a [Model], which is all that package gen sees.
//
// The other folders here, such as mtp2 and v52, hold the YAML of the shipped protocols and their Go tests.
package spec
