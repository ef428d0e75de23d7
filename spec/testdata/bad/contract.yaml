stack: sharer
uses: [lap/frame]
holds: {Link: {stack: lap}}
include: ["@sigtab/lap/types.yaml"]
machines: ["@sigtab/lap/datalink.yaml"]
functions:
  dlAddress(dl int) int: dl
  dlIsNetwork(dl int) int: 1
  dlIsLAPD(link int) bool: "true"
  dlAccepts(dl int) bool: "true"
  DLReleased(dl int) bool: "true"
procedures:
  DLTransmit(dl int, data bytes): []
  DLEstablished(dl int): []
  DLData(dl int, data bytes): []
  DLUnitData(dl int, data bytes): []
