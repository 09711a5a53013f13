package engine_test

import (
	"context"
	"fmt"
	"log"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine"
	"github.com/forgram/forgram/engine/slog"
)

func ExampleForgram_Query() {
	forgram, err := engine.Load(source.NewFile("pick.slog", "pick(Set,X,Rest) :- Set = {X/Rest} & X nin Rest."))
	if err != nil {
		log.Fatal(err)
	}
	goal, err := slog.ReadGoal(source.NewFile("goal", "pick({tea,milk},First,Others)"))
	if err != nil {
		log.Fatal(err)
	}
	for answer, err := range forgram.Query(context.Background(), goal, engine.QueryOptions{}) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(answer.Bindings)
	}
	// Output:
	// [{First tea} {Others {milk}}]
	// [{First milk} {Others {tea}}]
}
