package bparse_test

import (
	"fmt"

	"github.com/forgram/forgram/bparse"
	"github.com/forgram/forgram/bparse/source"
)

func ExampleParse() {
	machine, err := bparse.Parse(source.NewFile("Lift.mch", `MACHINE Lift
		DEFINITIONS FLOOR == 0..9
		VARIABLES level
		INVARIANT level ∈ FLOOR
		INITIALISATION level := 0
		OPERATIONS
			up = PRE level < 9 THEN level := level + 1 END;
			now <-- where = now := level
		END`))
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, operation := range machine.Operations {
		fmt.Println(operation.Name.Pos, operation.Name.Text, operation.Body.Text)
	}
	fmt.Println(machine.Invariant.Text, machine.Invariant.Args[1].Text)
	// Output:
	// Lift.mch:7:4 up PRE
	// Lift.mch:8:12 where :=
	// : ..
}

func ExampleParse_errors() {
	_, err := bparse.Parse(source.NewFile("Lift.mch", `MACHINE Lift
		VARIABLES level
		INVARIANT level >= 0 and level <= 9
		INITIALISATION level = 0
		END`))
	fmt.Println(err)
	// Output:
	// Lift.mch:3:24: B has no and: write &
	// Lift.mch:4:24: an assignment is written with :=
}
