package script

// Stream is the parameter of a port on a message line that holds each message's stream.
const Stream = "stream"
