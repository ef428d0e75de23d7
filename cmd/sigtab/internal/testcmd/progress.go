package testcmd

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"golang.org/x/term"
)

const eraseLine = "\r\x1b[K"

// progress shows the test that is running and the time left. On a terminal that is one line
// that counts down; elsewhere, a line for each test. Other messages go through its Write.
type progress struct {
	log     io.Writer
	redraws bool

	mutex sync.Mutex
	drawn bool
}

func newProgress(log io.Writer, mayRedraw bool) *progress {
	file, isFile := log.(*os.File)
	return &progress{log: log, redraws: mayRedraw && isFile && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb"}
}

func (p *progress) Write(text []byte) (int, error) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.drawn {
		p.drawn = false
		fmt.Fprint(p.log, eraseLine)
	}
	return p.log.Write(text)
}

// show announces a test, given the estimates for it and for those after it, until hide is called.
func (p *progress) show(test string, estimates []time.Duration) (hide func()) {
	var later time.Duration
	for _, estimate := range estimates[1:] {
		later += estimate
	}
	began := time.Now()
	text := func() string {
		left := max(estimates[0]-time.Since(began), 0)
		return fmt.Sprintf("%s: about %v left, %v in all", test, left.Round(time.Second), (left + later).Round(time.Second))
	}
	if !p.redraws {
		fmt.Fprintln(p, text())
		return func() {}
	}
	hidden := make(chan struct{})
	var drawing sync.WaitGroup
	drawing.Go(func() {
		for {
			p.mutex.Lock()
			p.drawn = true
			fmt.Fprint(p.log, eraseLine+text())
			p.mutex.Unlock()
			select {
			case <-hidden:
				fmt.Fprint(p, "")
				return
			case <-time.After(time.Second):
			}
		}
	})
	return func() {
		close(hidden)
		drawing.Wait()
	}
}
