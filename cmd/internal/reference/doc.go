// Package reference holds forgram to a reference interpreter for B, on generated projects. It has only tests.
//
// The tests of the engine show that a forgram is judged rightly. These show that it means what its machines do:
// that nothing was merged, assumed or dropped on the way. The interpreter reads the tree of package bparse, and shares
// nothing else with the translator or the engine. It follows B's rules by brute force.
//
//	value, frame                  finite values; names, and what they stand for
//	operator                      the operators on values
//	expression, predicate         formulas, read from left to right; an undefined one is a panic
//	substitution                  all runs of a substitution, each up to its first fault
//	instance, machine             the instances of a project; their constants, legal states and operations
//	conditions, search            what verify and explore must say
//
// Brute force is exact because a generated project is finite. The first conjunct that names a constant, a variable or
// a bound name lists its values, and each deferred set has at most three elements.
//
// The generator writes well-typed text, and is careful by default: it guards each partial operator, keeps each
// variable in its range, and meets each PRE and all CONSTRAINTS. A project has at most one hazard, which now and then
// drops one kind of care. So most projects are right, and the faults of the others seldom mask each other. The generator
// never predicts a verdict. Package rapid makes its choices, and shrinks a project on which the two sides disagree.
//
// For verify, the conditions of one kind and one operation must all be OK exactly if the interpreter finds no fault
// of that kind there. For explore, the first fault must be real and a nearest one; the whole search must have the same
// faults, states, transitions, initial states and depth. A refusal is a disagreement. Unknown is none, but must be rare.
//
// Where B gives no meaning, less is asked. After an undefined expression or a faulty loop, a fault that the interpreter
// finds must still be reported, but forgram may report more. After a faulty inclusion or undefined PROPERTIES, only that
// fault must be.
//
// By default 200 projects are tried, from a fixed seed. For more, with a table of the outcomes:
//
//	go test ./cmd/internal/reference -v -rapid.checks 5000 -rapid.seed 2 -timeout 0
//
// An internal error of the engine ends the test process. With -rapid.log, the last project printed is the one that met it.
package reference
