// Package gen turns a checked spec into Go packages. It knows no protocol. It is for sigtab itself: users
// reach it through "sigtabgen gen".
//
// [Generate] returns all files in memory, and [Files.WriteFor] then puts them in a folder, so a spec that
// cannot be generated changes nothing. A manifest in that folder says which files were written, so that stale
// ones can be removed.
//
// The work is done below internal, with one package for each kind of output: codecs, stacks, suites, fuzzers
// and monitors. Each takes its part of the [spec.Model] and adds files to an output.Tree. The checker has
// refused all that cannot be generated, so these packages report no mistakes of the spec.
package gen
