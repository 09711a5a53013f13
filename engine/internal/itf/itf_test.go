package itf

import (
	"strings"
	"testing"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine/internal/machine"
)

const depot = `%@ forgram(1)
%@ machine("Depot","Depot.mch")
%@ deferred(part,"PART")
%@ name(btrue,"TRUE")
%@ name(bfalse,"FALSE")
%@ shape(Last,record(["count"-plain,"note"-plain]))
variables([Stock,Open,Last]).
def_type(bool,enum([bfalse,btrue])).
initial(start).
dec_p_type(start(rel(part,int),bool,[int,str])).
start(Stock,Open,Last) :- Stock = {} & Open = bfalse & Last = [0,""].
operation(put).
dec_p_type(put(rel(part,int),part,rel(part,int))).
put(Stock,P,Stock_) :- Stock_ = {[P,1]/Stock}.
`

// storedTrace is in format 1, which every later release must read.
const storedTrace = `{
  "#meta": {"format": "ITF", "source": "Depot", "forgram": 1, "setSizes": {"PART": 3}},
  "vars": ["stock", "open", "last"],
  "states": [
    {"#meta": {"index": 0}, "last": {"count": {"#bigint": "0"}, "note": ""}, "open": false, "stock": {"#set": []}},
    {"#meta": {"index": 1, "inputs": {"p": "PART3"}, "operation": "put", "outputs": {}},
     "last": {"count": {"#bigint": "-99999999999999999999"}, "note": "<a>"}, "open": true,
     "stock": {"#set": [{"#tup": ["PART3", {"#bigint": "1"}]}]}}
  ]
}`

func depotMachine(t testing.TB) *machine.Machine {
	t.Helper()
	loaded, err := machine.Load(source.NewFile("Depot.slog", depot))
	if err != nil {
		t.Fatal(err)
	}
	m, err := loaded.Machine()
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestStoredTraceIsReadAndWrittenAgain(t *testing.T) {
	m := depotMachine(t)
	run, err := Read(t.Context(), m, source.NewFile("t.json", storedTrace))
	if err != nil {
		t.Fatal(err)
	}
	last := m.Variables[2]
	if got := m.Vocabulary.Show(last, run.Steps[1].Values[last]); got != `rec(count:-99999999999999999999,note:"<a>")` {
		t.Error(got)
	}
	if got := Write(m, run); strings.Join(strings.Fields(got), "") != strings.Join(strings.Fields(storedTrace), "") {
		t.Error(got)
	}
}

func TestMapsAndPlainNumbersOfOtherTools(t *testing.T) {
	m := depotMachine(t)
	run, err := Read(t.Context(), m, source.NewFile("t.json", `{"states":[{"stock":{"#map":[["PART1",4]]},"open":true,"mbt::actionTaken":"init","last":{"count":1,"note":""}}]}`))
	if err != nil {
		t.Fatal(err)
	}
	if got := m.Vocabulary.Show(nil, run.Steps[0].Values[m.Variables[0]]); got != "{(PART1|->4)}" {
		t.Error(got)
	}
}

func TestFaultyTraces(t *testing.T) {
	for _, c := range []struct{ old, new, want string }{
		{`"open": true`, `"open": 7`, "t.json:6:5: state 1: the value of open is not of its type"},
		{`"open": false, `, ``, "t.json:5:5: state 0: open has no value"},
		{`"put"`, `"take"`, "Depot has no operation take"},
		{`"PART3", {`, `"BOLT3", {`, "the value of stock is not of its type"},
		{`{"p": "PART3"}`, `{"q": "PART3"}`, "t.json:6:5: state 1: put has no input q"},
		{`{"p": "PART3"}`, `{}`, "p has no value"},
		{`{"p": "PART3"}`, `{"p": null}`, "the value of p is not of its type"},
		{`{"p": "PART3"}`, `["PART3"]`, "the inputs must be an object"},
		{`"outputs": {}`, `"outputs": {"r": 1}`, "put has no output r"},
		{`"operation": "put", `, ``, "there are inputs or outputs, but no operation"},
		{`"open": false`, `"open": false, "shut": true`, "Depot has no variable or constant shut"},
		{`"note": ""`, `"note": "", "more": 1`, "the value of last is not of its type"},
		{`<a>`, "caf\uffff", "t.json:7:74: this is not UTF-8"},
		{"]\n}", "]\n}\n{}", "t.json:11:1: the trace has ended"},
		{`"forgram": 1`, `"forgram": 2`, "needs a newer forgram"},
		{`"vars": [`, `"vars" [`, "t.json:3:10: this is not an ITF trace"},
	} {
		_, err := Read(t.Context(), depotMachine(t), source.NewFile("t.json", strings.Replace(storedTrace, c.old, c.new, 1)))
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}

func TestOtherJSONIsNoTrace(t *testing.T) {
	for text, want := range map[string]bool{
		storedTrace: true, `{"vars":[],"states":[{}]}`: true,
		`{"states":["Ohio"]}`: false, `{"states":[{"name":"Ohio"}]}`: false, storedTrace + storedTrace: false, `"states"`: false,
	} {
		if IsTrace(source.NewFile("t.json", text)) != want {
			t.Errorf("IsTrace is not %v of %s", want, text)
		}
	}
}

func FuzzRead(f *testing.F) {
	m := depotMachine(f)
	f.Add(storedTrace)
	f.Add(`{"states":[null]}`)
	f.Fuzz(func(t *testing.T, text string) {
		if run, err := Read(t.Context(), m, source.NewFile("t.json", text)); (err == nil) != (len(run.Steps) > 0) {
			t.Errorf("%d steps, and %v", len(run.Steps), err)
		}
	})
}
