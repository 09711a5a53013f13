package main

import (
	"fmt"
	"math"
	"runtime/debug"

	"github.com/urfave/cli/v2"

	"github.com/forgram/forgram/cmd/internal/interrupt"
	"github.com/forgram/forgram/cmd/internal/output"
	"github.com/forgram/forgram/cmd/internal/report"
	"github.com/forgram/forgram/engine"
)

// maxDrawnStates is about what Graphviz lays out in a moment, and a person can read.
const maxDrawnStates = 200

func exploreCommand() *cli.Command {
	return &cli.Command{
		Name:        "explore",
		Usage:       "search all reachable states for a false invariant, a deadlock or an undefined expression",
		ArgsUsage:   "FILE",
		Description: example("forgram explore Library.mch", "forgram explore --set-size 3 --set-size BOOK=5 --trace fault.itf.json Library.mch"),
		Flags: machineFlags(append(scopeFlags(),
			&cli.BoolFlag{Name: "keep-going", Usage: "search on through faults, and report each", DisableDefaultText: true},
			&cli.IntFlag{Name: "max-states", Usage: "visit at most `N` states", DefaultText: "100000 once an input is sampled, else no limit", Action: mustBePositive("max-states")},
			&cli.IntFlag{Name: "max-memory", Value: 2048, Usage: "stop when the states fill `MB` megabytes", Action: mustBePositive("max-memory")},
			&cli.StringFlag{Name: "trace", Usage: "write the steps to the first fault to `OUT`, for animate to replay"},
			&cli.StringFlag{Name: "dot", Usage: fmt.Sprintf("write the graph of the first %d states to `OUT`, for Graphviz", maxDrawnStates)},
			jsonFlag(),
		)...),
		Action: action(exploreFile),
	}
}

func exploreFile(j *job) error {
	// otherMegabytes is for all but the states. Less would keep the process smaller, and have it collect garbage more often.
	const megabyteBits, otherMegabytes = 20, 64
	scope, err := j.scope()
	if err != nil {
		return err
	}
	document, err := j.loadOnly()
	if err != nil {
		return err
	}
	trace, err := j.claimFlag("trace", output.Trace)
	if err != nil {
		return err
	}
	graph, err := j.claimFlag("dot", output.DOT)
	if err != nil {
		return err
	}
	ctx, stop := interrupt.Context(j.ctx)
	defer stop()
	status := startStatusLine(j.print.Err.Writer)
	options := engine.ExploreOptions{
		Scope: scope, KeepGoing: j.Bool("keep-going"), MaxStates: j.Int("max-states"),
		MaxMemory: int64(min(j.Int("max-memory"), math.MaxInt32)) << megabyteBits,
		Progress: func(n engine.Counts) {
			status.progress(fmt.Sprintf("%d states, %d waiting, %d transitions", n.States, n.States-n.Checked, n.Transitions))
		},
	}
	if graph != nil {
		options.GraphStates = maxDrawnStates
	}
	// Left alone, the garbage collector would let the process grow to twice what the search holds.
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(options.MaxMemory + otherMegabytes<<megabyteBits))
	e, err := document.Forgram.Explore(ctx, options)
	status.stop()
	if err != nil {
		return err
	}
	j.print.Exploration(document.Path, e)
	// Nothing is left that Ctrl-C could cut short, and a long trace takes a while.
	stop()
	if first := report.FirstRun(e); trace != nil && first.Calls != nil {
		if err := trace.Write(first.Trace().ITF()); err != nil {
			return err
		}
	}
	if graph != nil {
		if err := graph.Write(e.DOT()); err != nil {
			return err
		}
	}
	return exitCodeOf(e.Status)
}
