//go:build !linux

package line

import (
	"context"
	"errors"
	"fmt"
)

var errNoSCTP = fmt.Errorf("%w: sctp lines need Linux", errors.ErrUnsupported)

func listenSCTP(string) (listener, error) { return nil, errNoSCTP }

func (*Port) openSCTP(context.Context, MessageFormat) (Messages, error) { return nil, errNoSCTP }
