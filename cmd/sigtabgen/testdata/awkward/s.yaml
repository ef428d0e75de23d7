machine: S
per: s
states: [state]
events: [key(value struct), end]
vars: {copy: bytes}
table:
  state:
    key: {do: [copy = value.chan]}
    end: {do: [forget]}
