package check

import (
	"math"
	"math/big"
	"slices"

	"github.com/forgram/forgram/bparse"
	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/translate/internal/model"
)

func (c *checker) settings() model.Settings {
	main := c.model.Syntax
	return model.Settings{
		MinInt:         c.integerSetting(main.Definition("SET_PREF_MININT")),
		MaxInt:         c.integerSetting(main.Definition("SET_PREF_MAXINT")),
		DefaultSetSize: c.sizeSetting(main.Definition("SET_PREF_DEFAULT_SETSIZE")),
	}
}

// scopeOf gives the size that the main machine, or else the set's own, defines for it.
// Where the main machine has a set of that name, its definition is about that one.
func (c *checker) scopeOf(set string) int {
	isNamesake := func(own *bparse.Set) bool { return own.Name.Text == set }
	main := c.model.Syntax
	if node := main.Definition("scope_" + set); node != nil && !slices.ContainsFunc(main.Sets, isNamesake) {
		return c.sizeSetting(node)
	}
	return c.sizeSetting(c.instance.syntax.Definition("scope_" + set))
}

func (c *checker) integerSetting(node *bparse.Node) *int64 {
	if node == nil {
		return nil
	}
	value := constantValue(node)
	if value == nil {
		c.errorf(span(node), source.Unsupported,
			"%s must be an integer of at most 64 bits, written with numbers and + - * / mod **", span(node).Text())
		return nil
	}
	return new(value.Int64())
}

// sizeSetting reads a number, an interval or a list of elements, and gives 0 for no size.
func (c *checker) sizeSetting(node *bparse.Node) int {
	if node == nil {
		return 0
	}
	size := constantValue(node)
	if node.Kind == bparse.Operator && node.Text == "{}" {
		size = big.NewInt(int64(len(node.Args)))
	} else if node.Kind == bparse.Operator && node.Text == ".." {
		if low, high := constantValue(node.Args[0]), constantValue(node.Args[1]); low != nil && high != nil {
			size = high.Add(high.Sub(high, low), big.NewInt(1))
		}
	}
	if size == nil || size.Sign() <= 0 || size.Cmp(big.NewInt(math.MaxInt32)) > 0 {
		c.errorf(span(node), source.Unsupported, "%s must be the size of a set that is not empty, such as 3 or 1..3", span(node).Text())
		return 0
	}
	return int(size.Int64())
}

// constantValue computes arithmetic on literals. It is nil for anything else, where B leaves it undefined, and beyond 64 bits.
func constantValue(node *bparse.Node) *big.Int {
	if value := exactValue(node); value != nil && value.IsInt64() {
		return value
	}
	return nil
}

var arithmetic = ops{
	"+": model.Add, "-": model.Subtract, "*": model.Multiply, "/": model.Divide, "mod": model.Modulo, "**": model.Power,
}

func exactValue(node *bparse.Node) *big.Int {
	// Room for 2**63 - 1 and its like, yet too little for a tower of powers to take any time.
	const bits = 128
	if node.Kind == bparse.Number {
		value, _ := new(big.Int).SetString(node.Text, 10)
		return value
	}
	op, isArithmetic := arithmetic[node.Text]
	if node.Kind != bparse.Operator || !isArithmetic {
		return nil
	}
	left, right := new(big.Int), exactValue(node.Args[len(node.Args)-1]) // -x is 0 - x
	if len(node.Args) == 2 {
		left = exactValue(node.Args[0])
	}
	if left == nil || right == nil || max(left.BitLen(), right.BitLen()) > bits ||
		op == model.Power && right.Cmp(big.NewInt(bits)) >= 0 {
		return nil
	}
	return model.Calculate(op, left, right)
}
