package spec

//go:generate go run ../cmd/sigtabgen gen . --out ../generated
