package service

import (
	"errors"
	"slices"

	"github.com/sigtab/sigtab/cmd/internal/cli"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/stack"
	"github.com/sigtab/sigtab/runtime/wire"
	"github.com/sigtab/sigtab/spec/config"
)

// Settings gathers the settings of a file, which may be nil, and then those given by flags. It returns
// a stack that has them and never runs. A mistake in the file has its place, and one in a flag is wrong usage.
func Settings(protocol stack.Description, file *config.File, given []notation.Field) (settings []notation.Field, reference stack.Instance, err error) {
	if file != nil {
		settings = file.Settings()
	}
	settings = append(settings, given...)
	reference, err = protocol.New(settings, new(wire.Transceiver), nil)
	if err == nil {
		return settings, reference, nil
	}
	refused, named := errors.AsType[*stack.SettingError](err)
	if file == nil || named && slices.ContainsFunc(given, func(f notation.Field) bool { return f.Name == refused.Path }) {
		return nil, nil, cli.Usagef("%w", err)
	}
	return nil, nil, file.Locate(err)
}
