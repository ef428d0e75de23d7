machine: Stray
states: [Idle]
table: {}
