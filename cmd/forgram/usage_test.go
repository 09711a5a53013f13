package main

import "testing"

func TestEveryCommandHasHelpWithAnExample(t *testing.T) {
	for _, command := range commands() {
		forgram(t, command.Name, "--help").expect(t, 0, "Example:", "forgram "+command.Name)
	}
}

func TestVersion(t *testing.T) {
	forgram(t, "--version").expect(t, 0, "forgram version ")
}

func TestBadUsageExitsWithTwo(t *testing.T) {
	forgram(t).expect(t, 2, "COMMANDS:")
	forgram(t, "chek").expect(t, 2, "did you mean check?")
	forgram(t, "Lift.mch").expect(t, 2, "forgram verify Lift.mch")
	forgram(t, "check").expect(t, 2, "usage: forgram check")
	forgram(t, "check", "a.slog", "--maxint").expect(t, 2, "needs an argument")
	forgram(t, "check", "--json", "--bogus").expect(t, 2, `"kind":"usage"`)
}

func TestFlagsWorkOnEitherSideOfTheFile(t *testing.T) {
	path := fileWith(t, "p.slog", "p(X) :- X = 1.\n")
	forgram(t, "check", "--json", path).expect(t, 0, `"result":"ok"`)
	forgram(t, "check", path, "--maxint", "5", "--json").expect(t, 0, `"result":"ok"`)
	forgram(t, "check", "--", "--json").expect(t, 2, "--json: cannot read the file")
}

func TestCompletion(t *testing.T) {
	for _, shell := range []string{"bash", "zsh", "fish"} {
		forgram(t, "completion", shell).expect(t, 0, "forgram")
	}
}
