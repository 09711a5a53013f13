package rewrite_test

import (
	"testing"

	"github.com/forgram/forgram/engine/internal/rewrite"
)

func BenchmarkFirstAnswer(b *testing.B) {
	for name, goal := range map[string]string{
		"countdown": "countdown(50000)",
		"fibonacci": "fibonacci(18,F)",
		"reverse":   "range(1,150,_L) & reversed(_L,R)",
		"upTo":      "upTo(1000,S)",
		"total":     "total(int(1,100),N)",
		"queens":    "queens(8,Q)",
		"relations": "id(int(1,5000),_R) & comp(_R,_R,_S) & pfun(_S) & oplus(_R,_S,_T) & dom(_T,_D) & size(_D,N)",
	} {
		b.Run(name, func(b *testing.B) {
			forgram, term := programs(b), read(b, goal)
			for b.Loop() {
				found := false
				_, err := rewrite.NewProgram(forgram, false).Solve(b.Context(), term, rewrite.Options{}, func(rewrite.Answer) bool { found = true; return false })
				if !found {
					b.Fatal("no answer: ", err)
				}
			}
		})
	}
}
