stack: other
start: &a [*a]
