package machine

import (
	"path"
	"slices"
	"strings"

	"github.com/sigtab/sigtab/spec/source"
	"github.com/sigtab/sigtab/spec/types"
)

const (
	// MonitorPackage is the generated package that lists the monitors. Their own packages lie below it.
	MonitorPackage = "monitors"
	// MonitorPart is the path, among the files given to Load, of the part that every monitor has.
	MonitorPart = "@sigtab/monitors/builtin.yaml"
)

// Monitor is what sets a monitor apart from a stack. It has no line, and its orders and indications are those of MonitorPart.
type Monitor struct {
	// Name is the one in the spec. That of the Stack is the path of its package.
	Name string
	// Watches is the name by which captures show the protocol.
	Watches string
	// Ends names the senders of the directions Sent and Received.
	Ends [2]string
	// Follows is the stack that lends its Settings and the Ranges of its timers. It may be nil.
	Follows  *Stack
	Settings []string
	Ranges   []TimerRange
}

// TimerRange is a setting of a monitor that holds the range of a timer of the followed stack, under further settings.
type TimerRange struct {
	Name, Timer string
	Set         [][2]string
}

var (
	monitorSections = []string{"monitor", "doc", "ref", "watches", "ends", "follows", "ranges", "on",
		"uses", "machines", "include", "enums", "records", "constants", "config", "functions", "procedures", "invariants", "start"}
	directionType = runtimeEnum("e1io/capture", "Direction", "Unknown Sent Received")
	healthType    = runtimeEnum("runtime/monitor", "Health", "Undecided Up Down NeverUp")
)

// beginMonitor reads what only a monitor has, and makes the built-in part its first.
func (c *checker) beginMonitor(root *source.Node) {
	root.Allow(monitorSections...)
	m := &Monitor{Name: c.stack.Name, Watches: c.stack.Name, Ends: [2]string{"the local end", "the remote end"}}
	c.stack.Monitor = m
	c.stack.Name = path.Join(MonitorPackage, "internal", c.stack.Name)
	c.inputs = root.Get("on")
	if watches := root.Get("watches"); watches != nil {
		m.Watches = watches.Text()
		checkDissectorName(watches)
	}
	if ends := root.Get("ends"); len(ends.List()) == len(m.Ends) {
		m.Ends = [2]string{ends.Items[0].Text(), ends.Items[1].Text()}
	} else if ends != nil {
		ends.Problem("ends names two: that of the direction Sent, and that of Received")
	}
	if follows := root.Get("follows"); follows != nil {
		if followed := c.heldChecker(follows); followed != nil {
			m.Follows = followed.stack
		}
	}
	builtin := c.files[MonitorPart]
	var events []string
	for _, order := range builtin.Get("orders").Map() {
		name, _, _ := strings.Cut(order.Key.Value, "(")
		events = append(events, name)
	}
	root.Require("on").Allow(events...)
	c.parts = append(c.parts, builtin, c.declareRanges(root))
	c.later(c.followSettings)
}

// declareRanges returns a part with a setting for each range.
func (c *checker) declareRanges(root *source.Node) *source.Node {
	m := c.stack.Monitor
	settings := &source.Node{Kind: source.Mapping}
	for _, entry := range root.Get("ranges").Documented() {
		timer := entry.Key
		var set [][2]string
		if entry.Value.Kind == source.Mapping {
			entry.Value.Allow("timer", "set")
			if given := entry.Value.Get("timer"); given != nil {
				timer = given
			}
			for _, setting := range entry.Value.Get("set").Map() {
				set = append(set, [2]string{setting.Key.Value, setting.Value.Text()})
				if m.Follows != nil && !slices.Contains(m.Follows.Config.Members(), setting.Key.Value) {
					setting.Key.Unknown("setting of "+m.Follows.Name, m.Follows.Config.Members())
				}
			}
		} else if !entry.Value.IsEmpty() {
			entry.Value.Problem("a range is {} or {timer, set}")
		}
		switch {
		case root.Get("follows") == nil:
			entry.Key.Problem("a range is that of a stack's timer: name the stack under \"follows\"")
		case m.Follows != nil:
			resolve(m.Follows.Periods, timer, "timer of "+m.Follows.Name, func(p *Period) string { return p.Name })
		}
		m.Ranges = append(m.Ranges, TimerRange{entry.Key.Value, timer.Text(), set})
		settings = settings.With(entry.Key, entry.Key.WithValue("Range"))
	}
	return (&source.Node{Kind: source.Mapping}).With(root.WithValue("config"), settings)
}

// followSettings finds the settings that the monitor shares with its stack, and refuses what is for stacks alone.
func (c *checker) followSettings() {
	m := c.stack.Monitor
	for _, part := range c.parts[1:] {
		for _, section := range part.Map() {
			if name := section.Key.Value; part.Get("part") != nil && name != "part" && !slices.Contains(monitorSections, name) {
				section.Key.Problem("a monitor only watches, so it cannot include a part with %q", name)
			}
		}
	}
	if m.Follows == nil {
		return
	}
	for _, entry := range c.entries("config") {
		own, _ := c.stack.Config.Field(entry.Key.Value)
		theirs, shared := m.Follows.Config.Field(entry.Key.Value)
		switch {
		case !shared || own.Type == nil || own.Type.Kind == types.Record:
		case own.Type.Kind != theirs.Type.Kind || own.Type.Kind == types.List:
			entry.Key.Problem("%s takes its value from %s, so both must be a single value of one type", own.Name, m.Follows.Name)
		default:
			m.Settings = append(m.Settings, own.Name)
		}
	}
}

// monitorTypes returns the runtime's types that only a monitor knows.
func (c *checker) monitorTypes() []*types.Type {
	if c.stack.Monitor == nil {
		return nil
	}
	return []*types.Type{directionType, healthType}
}
