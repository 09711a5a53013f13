package check

import (
	"math"
	"math/big"

	"github.com/forgram/forgram/bparse"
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
func (c *checker) scopeOf(set string) int {
	if node := c.model.Syntax.Definition("scope_" + set); node != nil {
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
		c.warnf(node.Pos, "%s is ignored, since it is not an integer of at most 64 bits", span(node).Text())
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
		c.warnf(node.Pos, "%s is ignored, since it is not the size of a set", span(node).Text())
		return 0
	}
	return int(size.Int64())
}

// constantValue computes arithmetic on literals. It is nil for anything else, and beyond 64 bits.
func constantValue(node *bparse.Node) *big.Int {
	const bits = 64
	value := new(big.Int)
	if node.Kind == bparse.Number {
		value.SetString(node.Text, 10)
	} else if node.Kind != bparse.Operator || len(node.Args) == 0 {
		return nil
	} else {
		left, right := new(big.Int), constantValue(node.Args[len(node.Args)-1])
		if len(node.Args) == 2 {
			left = constantValue(node.Args[0])
		}
		switch {
		case left == nil || right == nil:
			return nil
		case node.Text == "+":
			value.Add(left, right)
		case node.Text == "-":
			value.Sub(left, right)
		case node.Text == "*":
			value.Mul(left, right)
		case node.Text == "**" && right.Sign() >= 0 && right.Int64() < bits:
			value.Exp(left, right, nil)
		default:
			return nil
		}
	}
	if !value.IsInt64() {
		return nil
	}
	return value
}
