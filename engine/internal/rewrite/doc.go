// Package rewrite solves untyped {log} goals, and gives their answers as bindings and constraints.
//
// Equations between terms are solved by set unification. An open set, which is an unbound variable of the sort set,
// keeps the members that it must have, and the watchers that must hold for every member. Each other constraint on
// sets is defined by quantifiers over these, so it is computed when its operands can be written out, and is followed
// member by member when they cannot. For subset(A,B) & 1 in A, the first conjunct puts the watcher "X in B" on A. The
// second gives A the member 1, so the watcher gives it to B too.
//
// The search is depth first, with a trail, and has three parts. It first makes every choice that the goal leaves. It
// then shows that what is left is satisfiable, by going on to one model in which each open set has just the members
// found, and takes those steps back. Last it enumerates what has finitely many values, and prints the rest. A branch
// that may not end is cut off, and the search starts again with wider limits: iterative deepening. So an answer always
// has an instance, and a search is complete only if its last round cut off nothing.
//
// Nearly every function is a method of one type, solver. The files are named by their job:
//
//	solve.go       the entry point, the solver, and the limits on its work
//	program.go     the clauses of a forgram
//	builtins.go    the meaning of each built-in constraint, as one line of {log}
//	term*.go       values and formulas; views of sets; instances and pattern matching
//	compile*.go    from slog.Term to term
//	store*.go      variables, parked goals and the trail; what the store already entails
//	search*.go     the main loop, whose method step has a case for each kind of goal; then parts two and three
//	goal_*.go      the rules for each kind of goal
//	arith_*.go     comparisons: linear forms, the propagation of bounds, and the bridge to package omega
//	answer*.go     from the store back to slog.Term, each answer once
//	complement.go  the negation that holds of whatever is no solution
//	faithful.go    when a refutation of the typed goal holds for the untyped one
package rewrite
