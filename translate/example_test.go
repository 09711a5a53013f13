package translate_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/translate"
)

func ExampleMachine() {
	file := source.NewFile("Counter.mch", `MACHINE Counter
VARIABLES count
INVARIANT count : NATURAL
INITIALISATION count := 0
OPERATIONS increase = count := count + 1
END`)
	result, err := translate.Machine(context.Background(), file, translate.Options{})
	if err != nil {
		log.Fatal(err)
	}
	_, operation, _ := strings.Cut(result.Text, "operation(increase).\n")
	fmt.Print(operation)
	// Output:
	// dec_p_type(increase(int,int)).
	// increase(Count,Count_) :- Count_ is Count+1.
}
