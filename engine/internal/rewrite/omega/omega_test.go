package omega

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

func row(relation Relation, constant int64, coefficients ...int64) Row {
	r := Row{Constant: big.NewInt(constant), Relation: relation}
	for variable, c := range coefficients {
		if c != 0 {
			r.Addends = append(r.Addends, Addend{variable, big.NewInt(c)})
		}
	}
	return r
}

func meets(values []*big.Int, rows []Row) bool {
	return !slices.ContainsFunc(rows, func(r Row) bool { return !r.Relation.holds(r.at(values)) })
}

func TestUnboundedProblemsEnd(t *testing.T) {
	for name, rows := range map[string][]Row{
		"parity":     {row(Zero, 1, 2, -2)},
		"thin strip": {row(NotNegative, -1, 3, -3), row(NotNegative, 2, -3, 3)},
		"between the shadows": {
			row(NotNegative, -27, 11, 13), row(NotNegative, 45, -11, -13),
			row(NotNegative, 10, 7, -9), row(NotNegative, 4, -7, 9),
		},
	} {
		if values := Solve(rows, 2, func(int) {}); values != nil {
			t.Errorf("%s: got %v", name, values)
		}
	}
}

func TestAgreesWithEnumeration(t *testing.T) {
	const reach, width = 3, 7
	random := rand.New(rand.NewPCG(1, 2))
	small := func() int64 { return random.Int64N(11) - 5 }
	for range 2000 {
		var rows []Row
		for range 1 + random.IntN(5) {
			relation := []Relation{Zero, NotZero, NotNegative, NotNegative, NotNegative}[random.IntN(5)]
			rows = append(rows, row(relation, small(), small(), small(), small()))
		}
		if random.IntN(2) == 0 {
			for _, c := range []int64{1, -1} {
				rows = append(rows, row(NotNegative, reach, c), row(NotNegative, reach, 0, c), row(NotNegative, reach, 0, 0, c))
			}
		}
		if values := Solve(rows, 3, func(int) {}); values != nil {
			if !meets(values, rows) {
				t.Fatalf("%v is no solution of %v", values, rows)
			}
			continue
		}
		for n := range int64(width * width * width) {
			values := []*big.Int{big.NewInt(n%width - reach), big.NewInt(n/width%width - reach), big.NewInt(n/width/width - reach)}
			if meets(values, rows) {
				t.Fatalf("%v solves %v, which was refuted", values, rows)
			}
		}
	}
}
