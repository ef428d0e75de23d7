package service

import (
	"strconv"
	"strings"

	"github.com/prometheus/client_golang/prometheus"

	"github.com/sigtab/sigtab/e1io/hdlc"
	"github.com/sigtab/sigtab/runtime/codec"
	"github.com/sigtab/sigtab/runtime/live"
)

// A Reading is what a command shows of itself at one moment.
type Reading struct {
	// InService decides the health check.
	InService bool
	Lines     []live.LineSnapshot
	Stack     live.StackSnapshot
	// Values holds what is particular to the command.
	Values []Value
}

// A Value is one sample of a metric. A name that ends in _total is a counter, and any other a gauge.
type Value struct {
	// Name is given without the prefix sigtab_.
	Name, Help string
	Value      float64
	Labels     prometheus.Labels
}

// Count makes a value of a whole number.
func Count[N ~int | ~int64 | ~uint64](name, help string, count N) Value {
	return Value{Name: name, Help: help, Value: float64(count)}
}

// Flag makes a value of 1 or 0.
func Flag(name, help string, set bool) Value { return Count(name, help, codec.Bit(set)) }

// With returns the value with one more label.
func (v Value) With(label, text string) Value {
	labels := prometheus.Labels{label: strings.ToValidUTF8(text, "?")}
	for name, other := range v.Labels {
		labels[name] = other
	}
	v.Labels = labels
	return v
}

func (r Reading) all() []Value {
	values := append([]Value{Flag("in_service", "Whether the stack carries traffic.", r.InService)}, r.Values...)
	for number, l := range r.Lines {
		for _, value := range lineValues(l) {
			values = append(values, value.With("line", strconv.Itoa(number+1)).With("address", l.Address))
		}
	}
	return append(values, stackValues(r.Stack)...)
}

func lineValues(l live.LineSnapshot) []Value {
	return []Value{
		Flag("line_connected", "Whether the line is open.", l.Connected),
		{Name: "line_quiet_seconds", Help: "Time since the open line last delivered anything.", Value: l.Quiet.Seconds()},
		Count("line_connections_total", "Times that the line was opened.", l.Connections),
		Count("line_slips_total", "Times that line time was given up to keep delay down.", l.Slips),
		{Name: "line_slipped_seconds_total", Help: "Line time given up.", Value: l.Slipped.Seconds()},
		Count("line_overruns_total", "Gaps in reception that the device's driver reported.", l.Overruns),
		Count("line_underruns_total", "Gaps in transmission that the device's driver reported.", l.Underruns),
	}
}

func stackValues(s live.StackSnapshot) []Value {
	values := []Value{
		Count("frames_sent_total", "Frames sent, fill-in included.", s.Frames.Sent),
		Count("frames_received_total", "Good frames received, fill-in included.", s.Frames.Received),
		Count("frames_dropped_total", "Frames that the line refused or a closed channel left.", s.Frames.Overflows+s.Frames.Discarded),
		Count("stack_faults_total", "Flaws of the tables that came to light.", s.Problems.Faults),
	}
	for fault := hdlc.NoFault + 1; int(fault) < len(s.Frames.Faults); fault++ {
		values = append(values, Count("bad_frames_total", "Bad frames received.", s.Frames.Faults[fault]).With("fault", fault.String()))
	}
	for cause, count := range s.Problems.Messages {
		values = append(values, Count("bad_messages_total", "Faulty messages received.", count).With("cause", cause.String()))
	}
	// A machine may have thousands of instances, so they are counted and not listed.
	type place struct{ machine, state string }
	instances := map[place]int{}
	for _, state := range s.States {
		state.Keyed = false
		instances[place{state.Instance(), state.State}]++
	}
	for at, count := range instances {
		values = append(values, Count("machine_instances", "Instances of a machine in a state.", count).With("machine", at.machine).With("state", at.state))
	}
	return values
}

// collector shows readings to Prometheus.
type collector func() (Reading, error)

// Describe describes nothing, since the states that occur are not known beforehand.
func (collector) Describe(chan<- *prometheus.Desc) {}

func (c collector) Collect(metrics chan<- prometheus.Metric) {
	reading, err := c()
	if err != nil {
		metrics <- prometheus.NewInvalidMetric(prometheus.NewInvalidDesc(err), err)
		return
	}
	for _, v := range reading.all() {
		kind := prometheus.GaugeValue
		if strings.HasSuffix(v.Name, "_total") {
			kind = prometheus.CounterValue
		}
		metrics <- prometheus.MustNewConstMetric(prometheus.NewDesc("sigtab_"+v.Name, v.Help, nil, v.Labels), kind, v.Value)
	}
}
