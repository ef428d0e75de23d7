version: "2"
linters:
  default: standard
  enable: [bodyclose, errorlint, misspell, unconvert, usestdlibvars]
  settings:
    misspell: {locale: UK, mode: restricted, ignore-rules: [color, center, analyze, serialize, initialize, dialog]}
    errcheck:
      exclude-functions: [fmt.Fprint, fmt.Fprintf, fmt.Fprintln]
  exclusions:
    generated: disable
formatters:
  enable: [gofmt]
