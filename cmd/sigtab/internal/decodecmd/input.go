package decodecmd

import (
	"bufio"
	"context"
	"io"
	"os"

	"github.com/spf13/cobra"
)

// input ends early at an interrupt, so that counts and findings are still printed. It flushes the
// output before each read, so that frames from a live pipe appear as they come.
type input struct {
	name      string
	from      io.Reader
	out       *bufio.Writer
	interrupt func() error
	close     func()
}

func openInput(command *cobra.Command, name string, out *bufio.Writer) (*input, error) {
	ctx := command.Context()
	in := &input{name: "standard input", from: command.InOrStdin(), out: out, interrupt: ctx.Err, close: func() {}}
	if name != "-" {
		file, err := os.Open(name)
		if err != nil {
			return nil, err
		}
		in.name = name
		in.from = file
		in.close = func() { _ = file.Close() }
	}
	if file, ok := in.from.(*os.File); ok {
		if info, err := file.Stat(); err == nil && (info.Mode().IsRegular() || info.IsDir()) {
			return in, nil
		}
	}
	// A read from a pipe or a device cannot be interrupted, so it gets a goroutine to block in.
	from, closeFile := in.from, in.close
	reader, writer := io.Pipe()
	go func() {
		_, err := io.Copy(writer, from)
		writer.CloseWithError(err)
	}()
	stop := context.AfterFunc(ctx, func() { _ = writer.Close() })
	in.from = reader
	in.close = func() {
		stop()
		_ = reader.Close()
		closeFile()
	}
	return in, nil
}

func (in *input) Read(buffer []byte) (int, error) {
	if err := in.out.Flush(); err != nil {
		return 0, err
	}
	if in.interrupt() != nil {
		return 0, io.EOF
	}
	return in.from.Read(buffer)
}
