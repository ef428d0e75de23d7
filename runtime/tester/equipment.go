package tester

import "time"

// Setup describes real equipment and the lines to it.
type Setup struct {
	// Tolerance widens every named bound by that percentage at both ends.
	Tolerance int
	// Slack widens every wait and bound, beyond the suite's own slack.
	Slack time.Duration
}
