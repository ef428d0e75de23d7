stack: other
uses: [demo/frames]
machines: [eco.yaml, stack.yaml]
