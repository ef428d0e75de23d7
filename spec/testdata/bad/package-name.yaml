stack: func
line: {kind: t1}
