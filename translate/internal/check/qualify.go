package check

import (
	"strconv"
	"strings"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/translate/internal/model"
)

// qualifyNames sets apart the deferred sets, constants and variables that have one name, as reports and traces know them by
// name alone. The one that the main machine can see keeps it. Any other gets that of its machine before it: Tank.n, a.Tank.n.
func (c *checker) qualifyNames() {
	type named struct {
		name *string
		at   model.Span
	}
	var all []named
	uses := map[string]int{}
	add := func(name *string, at model.Span) {
		all = append(all, named{name, at})
		uses[*name]++
	}
	for _, set := range c.model.Sets {
		if len(set.Elements) == 0 {
			add(&set.Name, set.Span)
		}
	}
	for _, symbols := range [][]*model.Symbol{c.model.Constants, c.model.Variables} {
		for _, symbol := range symbols {
			add(&symbol.Name, symbol.Span)
		}
	}
	main, machines := c.finished[len(c.finished)-1], map[*source.File]string{}
	for _, in := range c.finished {
		machines[in.syntax.Name.Pos.File] = in.syntax.Name.Text
	}
	for _, n := range all {
		if visible := main.names[*n.name]; uses[*n.name] == 1 || visible != nil && visible.at.Pos == n.at.Pos {
			continue
		}
		dot := strings.LastIndex(*n.name, ".") + 1
		prefix, machine, local := (*n.name)[:dot], machines[n.at.Pos.File], (*n.name)[dot:]
		qualified := prefix + machine + "." + local
		for i := 2; uses[qualified] > 0; i++ { // two files may hold machines of one name
			qualified = prefix + machine + strconv.Itoa(i) + "." + local
		}
		*n.name, uses[qualified] = qualified, 1
	}
}
