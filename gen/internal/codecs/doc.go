// Package codecs writes the Go package for a set of message formats: types, decoders, encoders and the text
// form, and beside it generators and tests.
//
// [Generate] gives each family and group to a familyWriter, which writes:
//
//	FAMILY_codec.go     the types (types.go, lists.go), Decode (decode.go) and Append (encode.go)
//	FAMILY_text.go      the conversions to and from the text form (text.go)
//	FAMILY_gen.go       rapid generators, in a package of their own (generators.go)
//	FAMILY_gen_test.go  the known answers, round trips and fuzz targets (tests.go)
//
// Decoding and encoding both walk a message.Layout. A reader (reader.go, readspans.go) writes the statements
// that decode one, and keeps track of how many octets are known to be there, so that it checks a length only
// once. A writer (writer.go, writespans.go) writes those that append one.
package codecs
