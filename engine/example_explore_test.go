package engine_test

import (
	"context"
	"fmt"
	"log"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine"
)

func ExampleForgram_Explore() {
	forgram, err := engine.Load(source.NewFile("tickets.slog", ticketMachine))
	if err != nil {
		log.Fatal(err)
	}
	result, err := forgram.Explore(context.Background(), engine.ExploreOptions{MaxStates: 1000})
	if err != nil {
		log.Fatal(err)
	}
	for _, finding := range result.Findings {
		fmt.Println(finding.Source.Text, "is false after", finding.Calls)
		for _, step := range finding.Trace().Steps {
			fmt.Println(step.State)
		}
	}
	// Output:
	// Left >= 0 is false after [INITIALISATION sell sell sell]
	// [{Left 2}]
	// [{Left 1}]
	// [{Left 0}]
	// [{Left -1}]
}
