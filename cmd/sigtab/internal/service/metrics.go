package service

import (
	"context"
	"fmt"
	"net"
	"net/http"
	"strconv"
	"strings"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promhttp"

	"github.com/sigtab/sigtab/cmd/internal/cli"
)

// MetricsUsage describes the flag --metrics.
const MetricsUsage = "serve /metrics for Prometheus and /healthz on `[HOST:]PORT`; on loopback unless a host is given"

const (
	// A driver that gives no reading within readingWait is stuck, and so not healthy.
	readingWait = 2 * time.Second
	clientWait  = 10 * time.Second
	maxScrapes  = 4
)

// Metrics is the server of --metrics.
type Metrics struct {
	listener net.Listener
	server   http.Server
}

// ListenForMetrics takes the address, or returns nil for none; the methods of nil do nothing.
func ListenForMetrics(address string) (*Metrics, error) {
	if address == "" {
		return nil, nil
	}
	full := address
	if !strings.Contains(address, ":") {
		full = ":" + address
	}
	host, port, err := net.SplitHostPort(full)
	if _, badPort := strconv.ParseUint(port, 10, 16); err != nil || badPort != nil {
		return nil, cli.Usagef("--metrics %q: want [HOST:]PORT, with an IPv6 host in brackets", address)
	}
	if host == "" {
		host = "127.0.0.1"
	}
	listener, err := net.Listen("tcp", net.JoinHostPort(host, port))
	if err != nil {
		return nil, fmt.Errorf("--metrics: %w", err)
	}
	return &Metrics{listener: listener}, nil
}

// Serve answers each request from a fresh reading, until Close.
func (m *Metrics) Serve(log *Log, read func(context.Context) (Reading, error)) {
	if m == nil {
		return
	}
	source := collector(func() (Reading, error) {
		ctx, cancel := context.WithTimeout(context.Background(), readingWait)
		defer cancel()
		return read(ctx)
	})
	registry := prometheus.NewRegistry()
	registry.MustRegister(source, collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	routes := http.NewServeMux()
	routes.Handle("GET /metrics", promhttp.HandlerFor(registry, promhttp.HandlerOpts{MaxRequestsInFlight: maxScrapes}))
	routes.HandleFunc("GET /healthz", source.health)
	m.server.Handler, m.server.ErrorLog = routes, log.Logger
	m.server.ReadTimeout, m.server.WriteTimeout = clientWait, clientWait
	log.Printf("metrics are at http://%s/metrics", m.listener.Addr())
	go func() { _ = m.server.Serve(m.listener) }() // it ends with Close
}

// Close stops listening.
func (m *Metrics) Close() {
	if m != nil {
		_ = m.server.Close()
		_ = m.listener.Close()
	}
}

func (c collector) health(w http.ResponseWriter, _ *http.Request) {
	switch reading, err := c(); {
	case err != nil:
		http.Error(w, "the stack does not answer", http.StatusServiceUnavailable)
	case !reading.InService:
		http.Error(w, "out of service", http.StatusServiceUnavailable)
	default:
		fmt.Fprintln(w, "in service")
	}
}
