//go:build !linux

package line

import (
	"errors"
	"fmt"
	"net"
)

func openDeviceFile(string) (device, error) {
	return nil, fmt.Errorf("DAHDI needs Linux: %w", errors.ErrUnsupported)
}

func receiveWithSocket(*net.UnixConn, []byte) (int, net.Conn, error) {
	return 0, nil, fmt.Errorf("osmo-e1d needs Linux: %w", errors.ErrUnsupported)
}
