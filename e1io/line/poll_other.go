//go:build !linux

package line

import (
	"errors"
	"net"
	"time"
)

// polledSocket is never made here.
type polledSocket struct{}

func takeSocket(net.Conn) (*polledSocket, error) { return nil, errors.ErrUnsupported }

func (*polledSocket) read([]byte) (int, error)  { return 0, errors.ErrUnsupported }
func (*polledSocket) write([]byte) (int, error) { return 0, errors.ErrUnsupported }
func (*polledSocket) unsent() int               { return 0 }
func (*polledSocket) close() error              { return errors.ErrUnsupported }

func peek(net.Conn, time.Duration) (bool, error) { return true, nil }
