package capture

import (
	"regexp"
	"time"
)

// logClock follows the time stamps at the heads of lines.
type logClock struct {
	now       time.Time
	precision time.Duration
	stamped   int // the line that gave the time
}

// at returns the time of a line, if it or one just before it has a stamp. On a console only warnings have one,
// which says nothing of the frames between them.
func (c *logClock) at(line int) time.Time {
	const reach = 2
	if line-c.stamped > reach {
		return time.Time{}
	}
	return c.now
}

// timeStamp has the groups date and time of day, or seconds; and the fraction.
var timeStamp = regexp.MustCompile(`^\s*[\[(]?(?:(\d{4}-\d\d-\d\d[ T_]|[A-Z][a-z]{2} [ \d]?\d )?(\d\d:\d\d:\d\d)(?:[.,](\d{1,9}))?(?:Z|[+-]\d\d:?\d\d)?| *(\d{1,14})\.(\d{1,9}))(?:[\])]|:?\s)`)

// read takes a time stamp off the head of a line.
func (c *logClock) read(line string, number int) (rest string) {
	match := timeStamp.FindStringSubmatch(line)
	if match == nil {
		return line
	}
	date, clock, seconds, fraction := match[1], match[2], match[4], match[3]+match[5]
	now, err := c.parse(date, clock, seconds)
	if err != nil {
		return line
	}
	c.precision = time.Second
	for _, digit := range fraction {
		c.precision /= 10
		now = now.Add(time.Duration(digit-'0') * c.precision)
	}
	c.now, c.stamped = now, number
	return line[len(match[0]):]
}

func (c *logClock) parse(date, clock, seconds string) (time.Time, error) {
	const compact, day = "20060102150405", 24 * time.Hour
	switch {
	case len(seconds) == len(compact):
		return time.Parse(compact, seconds)
	case seconds != "":
		since, err := time.ParseDuration(seconds + "s")
		return time.Unix(0, 0).Add(since).UTC(), err
	case len(date) > len(time.DateOnly):
		return time.Parse(time.DateTime, date[:len(time.DateOnly)]+" "+clock)
	case date != "":
		// The year is not given, so take one that has a 29 February.
		return time.Parse("2006 "+time.Stamp, "1972 "+date+clock)
	}
	now, err := time.Parse(time.DateTime, "1970-01-01 "+clock)
	if !c.now.IsZero() {
		now = now.Add(c.now.Sub(now).Round(day)) // the nearest day, so that time goes on past midnight
	}
	return now, err
}
