package live

import (
	"context"
	"errors"
	"io"
	"net"
	"slices"
	"sync"
	"time"

	"github.com/sigtab/sigtab/e1io/line"
)

const (
	reopenAfter = 500 * time.Millisecond
	// A second peer of a listener waits this long for the first to prove silent, and is looked at so often.
	newPeerWait, newPeerInterval = maxSilence + time.Second, 100 * time.Millisecond
	// reportGap keeps a line that slips all the time from filling a log.
	reportGap = 10 * time.Second
)

// A connector is the goroutine that opens, watches and closes the connections of a port.
type connector struct {
	*port
	arrivals chan line.Line // nil unless the port listens
	// newPeer has connected while another peer has the line.
	newPeer      line.Line
	newPeerSince time.Time
	reported     LineCounters
	reportedAt   time.Time
}

// keep carries one connection after another, for as long as the driver runs.
func (p *port) keep(c *connection) {
	k := &connector{port: p}
	defer k.refuseNewPeer()
	if p.source != nil && p.source.listens {
		k.arrivals = make(chan line.Line)
		p.d.running.Go(k.listen)
	}
	if c == nil {
		c = k.reopen(0)
	}
	for ; c != nil; c = k.reopen(reopenAfter) {
		k.tell(Event{Kind: Opened})
		k.lose(c, k.carry(c))
	}
}

func (p *port) tell(event Event) {
	if p.options.Watch != nil && p.d.life.Err() == nil {
		event.Line = p.number
		p.options.Watch(event)
	}
}

func (k *connector) listen() {
	for {
		l, err := k.source.accept(k.d.life)
		switch {
		case errors.Is(err, net.ErrClosed):
			return
		case err != nil:
			k.tell(Event{Kind: Lost, Err: err})
			if !pause(k.d.life, reopenAfter) {
				return
			}
			continue
		}
		select {
		case k.arrivals <- l:
		case <-k.d.life.Done():
			_ = l.Close()
			return
		}
	}
}

// reopen returns nil if the line cannot be opened again, or the driver has ended.
func (k *connector) reopen(wait time.Duration) *connection {
	for ; k.source != nil && k.d.life.Err() == nil; wait = reopenAfter {
		l, err := k.next(wait)
		if err == nil {
			if err = k.medium.check(l); err == nil {
				k.d.acquire()
				defer k.d.release()
				return k.attach(l)
			}
			_ = l.Close()
		}
		k.tell(Event{Kind: Lost, Err: err})
	}
	return nil
}

func (k *connector) next(wait time.Duration) (l line.Line, err error) {
	switch life := k.d.life; {
	case k.newPeer != nil:
		l = k.newPeer
		k.newPeer = nil
		return l, nil
	case k.arrivals != nil:
		select {
		case l = <-k.arrivals:
			return l, nil
		case <-life.Done():
			return nil, life.Err()
		}
	case !pause(life, wait):
		return nil, life.Err()
	}
	ctx, cancel := context.WithTimeout(k.d.life, dialLimit)
	defer cancel()
	return k.source.open(ctx)
}

// carry serves a connection until it fails or the driver ends, and closes it.
func (k *connector) carry(c *connection) error {
	var both sync.WaitGroup
	if c.poller == nil {
		both.Go(func() { c.fail(k.medium.read(k.port, c)) })
		both.Go(func() { c.writeAll(func(batch []byte) error { return k.medium.write(k.port, c, batch) }) })
	}
	k.watch(c)
	_ = c.line.Close()
	both.Wait()
	err := context.Cause(c.life)
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return ErrHungUp
	}
	return err
}

func (k *connector) watch(c *connection) {
	var reportDue, newPeerDue <-chan time.Time
	for {
		news := k.news
		if reportDue != nil || k.options.Watch == nil {
			news = nil
		}
		if k.newPeer != nil && newPeerDue == nil {
			newPeerDue = time.After(newPeerInterval)
		}
		select {
		case <-c.life.Done():
			return
		case <-news:
			reportDue = time.After(max(time.Until(k.reportedAt.Add(reportGap)), slipGap))
		case <-reportDue:
			reportDue = nil
			k.report()
		case l := <-k.arrivals:
			k.refuseNewPeer()
			k.newPeer = l
			k.newPeerSince = time.Now()
		case <-newPeerDue:
			newPeerDue = nil
			k.judgeNewPeer(c)
		}
	}
}

func (k *connector) report() {
	k.d.acquire()
	counters := k.counters
	k.d.release()
	if news := counters.since(k.reported); news != (LineCounters{}) {
		k.reported = counters
		k.reportedAt = time.Now()
		k.tell(Event{Kind: Slipped, Counters: news})
	}
}

// judgeNewPeer lets a peer that speaks take the line from one that has stopped.
func (k *connector) judgeNewPeer(c *connection) {
	spoken, err := hasSpoken(k.newPeer, time.Millisecond)
	k.d.acquire()
	silent := k.medium.silence(k.port) > maxSilence
	k.d.release()
	switch {
	case err != nil:
		k.refuseNewPeer()
	case spoken && silent:
		c.fail(ErrSilent)
	case time.Since(k.newPeerSince) > newPeerWait:
		k.refuseNewPeer()
		k.tell(Event{Kind: Refused})
	}
}

func (k *connector) refuseNewPeer() {
	if k.newPeer != nil {
		_ = k.newPeer.Close()
		k.newPeer = nil
	}
}

// lose ends the driver with its last line, unless another peer is to be had.
func (k *connector) lose(c *connection, cause error) {
	d := k.d
	d.acquire()
	k.detach()
	awaited := k.arrivals != nil && (!c.spoken || errors.Is(cause, ErrSilent))
	if !k.options.Reconnect && !awaited && !slices.ContainsFunc(d.ports, (*port).up) {
		d.end(cause)
	}
	d.release()
	k.tell(Event{Kind: Lost, Err: cause})
}
