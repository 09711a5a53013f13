package engine_test

import (
	"context"
	"fmt"
	"log"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine"
)

const ticketMachine = `
variables([Left]).
invariant(stocked). stocked(Left) :- Left >= 0.
initial(start).     start(Left) :- Left = 2.
operation(sell).    sell(Left,Left_) :- Left_ is Left - 1.
`

func ExampleForgram_Verify() {
	forgram, err := engine.Load(source.NewFile("tickets.slog", ticketMachine))
	if err != nil {
		log.Fatal(err)
	}
	result, err := forgram.Verify(context.Background(), engine.VerifyOptions{Only: "sell_*"})
	if err != nil {
		log.Fatal(err)
	}
	for _, c := range result.Conditions {
		fmt.Println(c.Name, c.Status)
		if example := c.Counterexample; example != nil {
			fmt.Println(c.Source.Text, "is false after a step from", example.Before)
		}
	}
	// Output:
	// sell_is_sat ok
	// sell_pi_stocked failed
	// Left >= 0 is false after a step from [{Left 0}]
}

func ExampleForgram_Animate() {
	forgram, err := engine.Load(source.NewFile("tickets.slog", ticketMachine))
	if err != nil {
		log.Fatal(err)
	}
	ctx := context.Background()
	animation, err := forgram.Animate(ctx, engine.AnimateOptions{})
	if err != nil {
		log.Fatal(err)
	}
	move := animation.Start(ctx)
	for move.Status == engine.StatusOK {
		move = animation.Random(ctx)
		fmt.Println(move.Step, move.Step.State, move.Status)
	}
	// Output:
	// sell [{Left 1}] ok
	// sell [{Left 0}] ok
	// sell [{Left -1}] failed
}
