package value

import (
	"context"
	"errors"

	"github.com/forgram/forgram/engine/internal/meter"
)

// Reasons why a calculation stops.
var (
	ErrBudget   = errors.New("the evaluation takes too many steps")
	ErrTooLarge = errors.New("a set or number is too large to compute")
	ErrMemory   = errors.New("the values fill the memory allowed")
)

const (
	// MaxMembers is the size of the largest set that is ever listed.
	MaxMembers = 1 << 22
	// pollSteps is how many steps pass between two looks at the context. Fewer would stop sooner, and cost more.
	pollSteps = 1 << 14
)

// A Calc computes with the values of a Store, on one goroutine. A method that
// cannot give its result calls meter.Abandon, so its caller needs a meter.Catch.
type Calc struct {
	store *Store
	// stack is scratch space. A slice of it stays valid until Release frees that part.
	stack []Value
	// fuel is what may be spent before the next poll, and reserve is the rest of the budget.
	fuel, reserve, budget int64
	ctx                   context.Context
	// free is the unused end of this Calc's block, and place is where that starts.
	free  []Value
	place Value
	// chains is nil until a long set is stored.
	chains []chain
}

// NewCalc makes a Calc, which has no budget until Start.
func NewCalc(ctx context.Context, store *Store) Calc { return Calc{store: store, ctx: ctx} }

// Start begins a calculation of at most so many steps.
func (c *Calc) Start(steps int64) {
	c.budget, c.fuel = steps, min(steps, pollSteps)
	c.reserve, c.stack = steps-c.fuel, c.stack[:0]
}

// Spend counts steps against the budget.
func (c *Calc) Spend(steps int) {
	c.fuel -= int64(steps)
	if c.fuel < 0 {
		c.refuel()
	}
}

func (c *Calc) poll() {
	if err := c.ctx.Err(); err != nil {
		meter.Abandon(err)
	}
}

func (c *Calc) refuel() {
	c.poll()
	left := c.reserve + c.fuel
	if left < 0 {
		meter.Abandon(ErrBudget)
	}
	c.fuel = min(left, pollSteps)
	c.reserve = left - c.fuel
}

// Mark gives the height of the stack.
func (c *Calc) Mark() int { return len(c.stack) }

// Push puts a value on the stack.
func (c *Calc) Push(v Value) { c.stack = append(c.stack, v) }

// PushAll puts values on the stack.
func (c *Calc) PushAll(values []Value) { c.stack = append(c.stack, values...) }

// Above gives what has been pushed since a Mark.
func (c *Calc) Above(mark int) []Value { return c.stack[mark:] }

// Release drops what has been pushed since a Mark.
func (c *Calc) Release(mark int) { c.stack = c.stack[:mark] }

// Box interns what has been pushed since a Mark, and releases it. A sum is its constructor's index and then its fields.
func (c *Calc) Box(mark int) Value {
	v := c.intern(c.stack[mark:], 0)
	c.Release(mark)
	return v
}

// Unbox gives back the words of Box.
func (c *Calc) Unbox(v Value) []Value { return c.store.words(v) }

// Spent is how many steps the calculation has taken.
func (c *Calc) Spent() int { return int(c.budget - c.fuel - c.reserve) }
