package translate_test

import (
	"flag"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/forgram/forgram/translate"
)

var (
	firstSeed = flag.Uint64("seed", 0, "the first seed of the random formulas")
	seeds     = flag.Uint64("seeds", 150, "the number of random formulas")
)

func evaluate(p formula[bool]) (holds, defined bool) {
	defer func() {
		if cause := recover(); cause != nil && cause != (undefined{}) {
			panic(cause)
		}
	}()
	return p.eval(bindings{}), true
}

func TestRandomPredicatesKeepTheirMeaning(t *testing.T) {
	var open uint64
	for seed := *firstSeed; seed < *firstSeed+*seeds; seed++ {
		p := generator{Rand: rand.New(rand.NewPCG(seed, 1)), depth: 2 + int(seed%3)}.predicate()
		holds, defined := evaluate(p)
		machine := everywhere(p.text)
		if !defined {
			machine = constants + "OPERATIONS op = SELECT " + p.text + " THEN skip END END"
		} else if !holds {
			machine = everywhere("not(" + p.text + ")")
		}
		result, err := translate.Machine(t.Context(), machineFile(machine), translate.Options{})
		if err != nil {
			t.Errorf("seed %d: %v\n%s", seed, err, p.text)
			continue
		}
		switch failed, unknown := verdicts(t, result.Text); {
		case defined && failed != "", !defined && !strings.Contains(failed+unknown, "well-definedness"):
			t.Errorf("seed %d: defined is %v, but failed is %q\n%s", seed, defined, failed, p.text)
		case unknown != "":
			t.Logf("seed %d: unknown: %s\n%s", seed, unknown, p.text)
			open++
		}
	}
	if open > *seeds/10 {
		t.Errorf("%d of %d formulas are left undecided", open, *seeds)
	}
}
