package service

import (
	"errors"
	"fmt"
	"io/fs"
	"net"
	"sync"
	"syscall"

	"github.com/sigtab/sigtab/runtime/live"
)

// A LineLog puts the events of lines into words. The zero value is ready, and safe for concurrent use.
type LineLog struct {
	mutex sync.Mutex
	said  map[int]string
}

// Describe reports false for a line that has failed to open just as it did the last time.
func (l *LineLog) Describe(event live.Event) (text string, news bool) {
	text = event.String()
	if event.Kind == live.Lost {
		text += "; trying again"
	}
	failed, ok := errors.AsType[*net.OpError](event.Err)
	if ok && (errors.Is(failed, syscall.ECONNREFUSED) || errors.Is(failed, fs.ErrNotExist)) {
		text = fmt.Sprintf("nothing listens on %v; trying again", failed.Addr)
	}
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if l.said == nil {
		l.said = map[int]string{}
	}
	news = event.Kind != live.Lost || text != l.said[event.Line]
	l.said[event.Line] = text
	return text, news
}
