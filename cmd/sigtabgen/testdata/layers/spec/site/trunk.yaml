stack: trunk
doc: has a data link on each of several lines.
config:
  lines: {type: list(int), default: [1, 0]}
  network: bool
holds:
  Link:
    stack: lap
    per: link in range(0, len(config.lines))
    line: config.lines(link)
    set: {network: config.network}
