package spec

//go:generate go run ../cmd/sigtabgen gen . --out ../generated --main ../cmd/sigtab
//go:generate go run ../cmd/sigtabgen graph . --format markdown --stack mtp2,mtp3,m2pa,lap,v52/le,v52/an --out ../docs/tables
//go:generate go run ../cmd/sigtabgen schema --out ../docs/schemas/spec.schema.json
//go:generate go run ../cmd/sigtabgen schema . --stack mtp3 --out ../docs/schemas/mtp3.schema.json
//go:generate go run ../cmd/sigtabgen schema . --stack v52/le --out ../docs/schemas/v52-le.schema.json
//go:generate go run ../cmd/sigtabgen schema . --stack v52/an --out ../docs/schemas/v52-an.schema.json
