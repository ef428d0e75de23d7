machine: linux_test
states: [only]
table: {}
