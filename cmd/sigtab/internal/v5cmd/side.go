package v5cmd

import (
	"github.com/sigtab/sigtab/generated/v52/an"
	"github.com/sigtab/sigtab/generated/v52/le"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/stack"
	"github.com/sigtab/sigtab/runtime/wire"
	"github.com/sigtab/sigtab/spec/config"
)

// v5Stack is what the stacks of the two sides have in common.
type v5Stack interface {
	wire.Stack
	Instance() stack.Instance
	InService() bool
	Variant() int
	PrepareVariant(variant int, ready bool) error
	LinkOperational(link int) bool
	PortOperational(port int, isdn bool) bool
	SlotsInUse() int
	CChannelLink(logical int) int
	CChannelSlot(logical int) int
	SendDChannelFrame(port int, frame []byte) error
}

// A side is the local exchange or the access network.
type side struct {
	name, title, sampleOrders string
	describe                  func() stack.Description
	// defaults returns the default settings, and what makes a stack of them once they are changed.
	defaults func() (config.Settable, maker)
	// The orders that "switch over" stands for, with and without a place to go to.
	switchOver, switchToStandby string
}

type maker func(wire.Line, func(notation.Term)) (v5Stack, error)

var exchangeSide = &side{
	name: "le", title: "local exchange", sampleOrders: `"ring 1", "release 1"`,
	describe: le.Describe, switchOver: "SwitchOver", switchToStandby: "SwitchToStandby",
	defaults: func() (config.Settable, maker) {
		settings := le.DefaultConfig()
		return &settings, func(line wire.Line, indicate func(notation.Term)) (v5Stack, error) {
			return le.New(settings, line, le.TextHandlers(indicate))
		}
	},
}

var accessSide = &side{
	name: "an", title: "access network", sampleOrders: `"off hook 1", "dial 1 123"`,
	describe: an.Describe, switchOver: "RequestSwitchOver", switchToStandby: "RequestStandby",
	defaults: func() (config.Settable, maker) {
		settings := an.DefaultConfig()
		return &settings, func(line wire.Line, indicate func(notation.Term)) (v5Stack, error) {
			return an.New(settings, line, an.TextHandlers(indicate))
		}
	},
}
