package mtp3cmd

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/sigtab/sigtab/cmd/internal/cli"
	"github.com/sigtab/sigtab/cmd/sigtab/internal/service"
	"github.com/sigtab/sigtab/e1io/line"
	"github.com/sigtab/sigtab/generated/mtp3"
	"github.com/sigtab/sigtab/runtime/notation"
	"github.com/sigtab/sigtab/runtime/stack"
	"github.com/sigtab/sigtab/spec/config"
	"github.com/sigtab/sigtab/spec/source"
)

// provisioning is what the file and the flags say together.
type provisioning struct {
	config   mtp3.Config
	settings []notation.Field
	lines    []string
	// reference has the settings, and never runs.
	reference stack.Instance

	file   *config.File
	listed *source.Node // the file's lines
	given  []notation.Field
}

func (o *options) provision(changed func(flag string) bool) (*provisioning, error) {
	p := &provisioning{config: mtp3.DefaultConfig()}
	// The stack's defaults for these would bring up a point that nobody meant.
	p.config.PointCode = ""
	p.config.Links = nil
	if o.config != "" {
		if err := p.read(o.config); err != nil {
			return nil, err
		}
	}
	if len(o.lines) > 0 {
		p.lines = o.lines
	}
	if err := o.applyFlags(p, changed); err != nil {
		return nil, cli.Usagef("%w", err)
	}
	if err := o.checkWhole(p); err != nil {
		return nil, err
	}
	for link, text := range p.lines {
		address, err := line.Parse(text)
		if err != nil {
			return nil, err
		}
		if o.m2pa || address.Capabilities().Streams {
			_ = p.set(linkSetting(link, "kind"), mtp3.LinkKindM2PA.String()) // the link is there
		}
	}
	var err error
	p.settings, p.reference, err = service.Settings(mtp3.Describe(), p.file, p.given)
	return p, err
}

func (p *provisioning) read(name string) (err error) {
	if p.file, err = config.Read(name); err != nil {
		return err
	}
	p.listed = p.file.Take("lines")
	for _, item := range p.listed.List() {
		if _, err := line.Parse(item.Text()); err != nil && len(item.Entries) == 0 {
			item.Problem("%v", err)
		}
		p.lines = append(p.lines, item.Value)
	}
	return p.file.Apply(&p.config)
}

func (p *provisioning) set(path, value string) error {
	p.given = append(p.given, notation.Field{Name: path, Value: value})
	return p.config.Set(path, value)
}

func linkSetting(link int, name string) string { return fmt.Sprintf("links.%d.%s", link, name) }

func (o *options) applyFlags(p *provisioning, changed func(flag string) bool) error {
	for _, flag := range []struct{ name, setting, value string }{
		{"point-code", "pointCode", o.pointCode},
		{"network", "network", strings.ReplaceAll(o.network, "-spare", "Spare")},
		{"variant", "variant", o.variant},
	} {
		if !changed(flag.name) {
			continue
		}
		if err := p.set(flag.setting, flag.value); err != nil {
			return err
		}
	}
	if err := o.applyLinks(p); err != nil {
		return err
	}
	fields, err := cli.Settings(o.set)
	for _, field := range fields {
		if err := p.set(field.Name, field.Value); err != nil {
			return fmt.Errorf("--set %w", err)
		}
	}
	return err
}

// applyLinks makes a link for each line, if --adjacent is given, in place of those of the file.
func (o *options) applyLinks(p *provisioning) error {
	adjacent := o.adjacent
	if len(adjacent) == 1 {
		adjacent = slices.Repeat(adjacent, len(p.lines))
	}
	if len(adjacent) > 0 && len(adjacent) != len(p.lines) {
		return fmt.Errorf("give --adjacent once, or once for each of the %d lines", len(p.lines))
	}
	if len(adjacent) > 0 {
		_ = p.set("links", "") // any list can be emptied
	}
	links := map[string]int{}
	for link, point := range adjacent {
		_ = p.set(linkSetting(link, "adjacent"), point) // any text is taken, and checked with the whole
		if err := p.set(linkSetting(link, "code"), strconv.Itoa(links[point])); err != nil {
			return fmt.Errorf("too many lines lead to %s: %w", point, err)
		}
		links[point]++
	}
	if len(o.linkCodes) > 0 && len(o.linkCodes) != len(p.config.Links) {
		return fmt.Errorf("give --link-code once for each of the %d links", len(p.config.Links))
	}
	for link, code := range o.linkCodes {
		if err := p.set(linkSetting(link, "code"), code); err != nil {
			return fmt.Errorf("--link-code: %w", err)
		}
	}
	return nil
}

func (o *options) checkWhole(p *provisioning) error {
	missing := func(key, flag string) error {
		if p.file == nil {
			return cli.Usagef("give --%s, or --config", flag)
		}
		return fmt.Errorf("%s: the key %q is missing or empty; give it there, or use --%s", o.config, key, flag)
	}
	switch links := len(p.config.Links); {
	case p.config.PointCode == "":
		return missing("pointCode", "point-code")
	case len(p.lines) == 0:
		return missing("lines", "line")
	case links == 0:
		return missing("links", "adjacent")
	case links == len(p.lines):
		return nil
	case len(o.lines) > 0:
		return cli.Usagef("each link needs one --line, so %d and not %d", links, len(p.lines))
	default:
		return fmt.Errorf("%v: each link needs one line, so %d and not %d", p.listed.Position, links, len(p.lines))
	}
}
