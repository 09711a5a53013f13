// Package soundness has only tests. They hold the prover, the model finder and
// their combination against the evaluator and against z3.
package soundness
