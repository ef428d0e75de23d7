package line

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"net"
	"net/netip"
	"os"
	"strconv"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

// Package net has no SCTP, but serves a socket of the one-to-one kind as it does one of TCP.

func listenSCTP(target string) (listener, error) {
	local, err := resolve(context.Background(), "ip", target)
	if err != nil {
		return nil, err
	}
	socket, raw, err := newSCTPSocket(local.Addr())
	if err != nil {
		return nil, err
	}
	defer func() { _ = socket.Close() }() // the listener has a copy
	err = control(raw, func(fd int) error {
		if err := bindSCTP(fd, local); err != nil {
			return err
		}
		return os.NewSyscallError("listen", unix.Listen(fd, unix.SOMAXCONN))
	})
	if err != nil {
		return nil, err
	}
	l, err := net.FileListener(socket)
	if err != nil {
		return nil, err
	}
	return l.(listener), nil
}

// associate waits for the next peer of a listener, or calls the peer.
func (p *Port) associate(ctx context.Context, streams int) (net.Conn, error) {
	if p.listener == nil {
		conn, err := dialSCTP(ctx, p.address, streams)
		return conn, explainRefusal(err)
	}
	raw, err := p.listener.(syscall.Conn).SyscallConn()
	if err == nil {
		err = control(raw, func(fd int) error { return askForStreams(fd, streams) })
	}
	if err != nil {
		return nil, err
	}
	return p.connect(ctx)
}

func dialSCTP(ctx context.Context, a Address, streams int) (net.Conn, error) {
	remote, err := resolve(ctx, "ip", a.target)
	if err != nil {
		return nil, err
	}
	local, err := localEnd(ctx, a.from, remote.Addr())
	if err != nil {
		return nil, err
	}
	socket, raw, err := newSCTPSocket(remote.Addr())
	if err != nil {
		return nil, err
	}
	defer func() { _ = socket.Close() }() // the connection has a copy
	err = control(raw, func(fd int) error { return beginAssociation(fd, local, remote, streams) })
	if err == nil {
		stop := context.AfterFunc(ctx, func() { _ = socket.SetWriteDeadline(time.Unix(1, 0)) })
		err = awaitAssociation(raw)
		if !stop() {
			err = ctx.Err()
		}
	}
	if err != nil {
		return nil, &net.OpError{Op: "dial", Net: "sctp", Addr: net.TCPAddrFromAddrPort(remote), Err: err}
	}
	return net.FileConn(socket)
}

// localEnd resolves the option from, in the family of the remote address.
func localEnd(ctx context.Context, from string, remote netip.Addr) (netip.AddrPort, error) {
	if from == "" {
		return netip.AddrPort{}, nil
	}
	family, anywhere := "ip6", "[::]"
	if remote.Is4() {
		family, anywhere = "ip4", "0.0.0.0"
	}
	if from[0] == ':' {
		from = anywhere + from
	}
	return resolve(ctx, family, from)
}

func beginAssociation(fd int, local, remote netip.AddrPort, streams int) error {
	if err := askForStreams(fd, streams); err != nil {
		return err
	}
	if local.IsValid() {
		if err := bindSCTP(fd, local); err != nil {
			return err
		}
	}
	if err := unix.Connect(fd, socketAddress(remote)); !errors.Is(err, unix.EINPROGRESS) {
		return os.NewSyscallError("connect", err)
	}
	return nil
}

func awaitAssociation(raw syscall.RawConn) (err error) {
	waitErr := raw.Write(func(fd uintptr) (done bool) {
		var code int
		code, err = unix.GetsockoptInt(int(fd), unix.SOL_SOCKET, unix.SO_ERROR)
		if code != 0 {
			err = syscall.Errno(code)
		}
		if err != nil {
			return true
		}
		_, notYet := unix.Getpeername(int(fd))
		return notYet == nil
	})
	return errors.Join(waitErr, os.NewSyscallError("connect", err))
}

// newSCTPSocket returns a socket that sends at once, and reports each message's stream and a peer's restart.
// Those that a listener accepts inherit that.
func newSCTPSocket(like netip.Addr) (*os.File, syscall.RawConn, error) {
	family := unix.AF_INET6
	if like.Is4() {
		family = unix.AF_INET
	}
	fd, err := unix.Socket(family, unix.SOCK_STREAM|unix.SOCK_NONBLOCK|unix.SOCK_CLOEXEC, unix.IPPROTO_SCTP)
	if errors.Is(err, unix.EPROTONOSUPPORT) || errors.Is(err, unix.ESOCKTNOSUPPORT) {
		return nil, nil, fmt.Errorf("%w: this kernel has no SCTP; load it with modprobe sctp", errors.ErrUnsupported)
	}
	if err != nil {
		return nil, nil, os.NewSyscallError("socket", err)
	}
	const onlyAssociationEvents = "\x00\x01"
	socket := os.NewFile(uintptr(fd), "sctp")
	raw, err := socket.SyscallConn()
	err = errors.Join(err,
		unix.SetsockoptInt(fd, unix.IPPROTO_SCTP, sctpNoDelay, 1),
		unix.SetsockoptInt(fd, unix.IPPROTO_SCTP, sctpRecvRcvInfo, 1),
		unix.SetsockoptString(fd, unix.IPPROTO_SCTP, sctpEvents, onlyAssociationEvents))
	if err != nil {
		_ = socket.Close()
		return nil, nil, os.NewSyscallError("setsockopt", err)
	}
	return socket, raw, nil
}

func askForStreams(fd, streams int) error {
	var init [8]byte // zeros leave the other settings as they are
	binary.NativeEndian.PutUint16(init[:], uint16(min(streams, math.MaxUint16)))
	return os.NewSyscallError("setsockopt", unix.SetsockoptString(fd, unix.IPPROTO_SCTP, sctpInitMsg, string(init[:])))
}

func bindSCTP(fd int, local netip.AddrPort) error {
	if err := unix.SetsockoptInt(fd, unix.SOL_SOCKET, unix.SO_REUSEADDR, 1); err != nil {
		return os.NewSyscallError("setsockopt", err)
	}
	return os.NewSyscallError("bind", unix.Bind(fd, socketAddress(local)))
}

// resolve takes a checked host and port, and prefers IPv4 as package net does.
func resolve(ctx context.Context, family, target string) (netip.AddrPort, error) {
	host, portText, _ := net.SplitHostPort(target)
	port, _ := strconv.ParseUint(portText, 10, 16)
	found, err := net.DefaultResolver.LookupNetIP(ctx, family, host)
	if err != nil {
		return netip.AddrPort{}, err
	}
	for _, address := range found {
		if address.Unmap().Is4() {
			return netip.AddrPortFrom(address.Unmap(), uint16(port)), nil
		}
	}
	return netip.AddrPortFrom(found[0], uint16(port)), nil
}

func socketAddress(end netip.AddrPort) unix.Sockaddr {
	if end.Addr().Is4() {
		return &unix.SockaddrInet4{Port: int(end.Port()), Addr: end.Addr().As4()}
	}
	address := &unix.SockaddrInet6{Port: int(end.Port()), Addr: end.Addr().As16()}
	if zone, err := net.InterfaceByName(end.Addr().Zone()); err == nil {
		address.ZoneId = uint32(zone.Index)
	}
	return address
}

func control(raw syscall.RawConn, use func(fd int) error) (err error) {
	closed := raw.Control(func(fd uintptr) { err = use(int(fd)) })
	return errors.Join(closed, err)
}
