machin: Echo
