package report

import (
	_ "embed"
	"fmt"
	"html/template"
	"slices"
	"strings"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine"
)

//go:embed verify_page.html
var pageTemplate string

// A section is the part of the page about one file.
type section struct {
	Path, Result, Tally string
	Error               string
	Listings            listings
	Grid                grid
	Slips               []slipView
	Conditions          []conditionView
}

type slipView struct {
	Message string
	Place   placeView
}

type conditionView struct {
	engine.Condition
	ID string
	// IsFinding says that the condition has a card of its own.
	IsFinding bool
	Place     placeView
	Used      []placeView
	// Rows is the table of a counterexample.
	Rows         []exampleRow
	Reachability string
}

// A placeView is a line of a listing. Link is empty when the page does not show that file.
type placeView struct{ Link, Label, Text string }

type exampleRow struct {
	Role, Name, Before, After string
	// Transition says that the row has two values.
	Transition bool
}

// A grid has a row for each conjunct of the invariant, and a column for each operation.
type grid struct {
	Operations []string
	Rows       []gridRow
}

type gridRow struct {
	Place placeView
	Cells []gridCell
}

type gridCell struct{ Class, Mark, Link string }

// HTML gives one page that needs no other file.
func HTML(files []VerifiedFile) (string, error) {
	sections := make([]section, len(files))
	for i, file := range files {
		sections[i] = sectionOf(file, fmt.Sprint("f", i))
	}
	var page strings.Builder
	err := template.Must(template.New("page").Parse(pageTemplate)).Execute(&page, sections)
	return page.String(), err
}

func sectionOf(file VerifiedFile, id string) section {
	s := section{Path: file.Path, Result: "refused"}
	if file.Err != nil {
		for _, d := range source.ErrorsOf(file.Err) {
			s.Error += d.Error() + "\n" + d.Excerpt() + "\n"
		}
		return s
	}
	s.Result, s.Tally, s.Listings = resultWord(file.Status), tally(file.Verification), listingsOf(file.Document, id)
	for _, slip := range file.Slips {
		at := engine.Source{File: slip.Pos.File.Name, Line: slip.Pos.Line(), Text: strings.TrimSpace(slip.Pos.LineText())}
		s.Slips = append(s.Slips, slipView{slip.Message, s.Listings.place(at)})
	}
	for i, c := range file.Conditions {
		view := conditionView{Condition: c, ID: fmt.Sprint(id, "c", i), IsFinding: needsAttention(c), Place: s.Listings.place(c.Source)}
		for _, used := range c.Used {
			view.Used = append(view.Used, s.Listings.place(used))
		}
		if c.Counterexample != nil {
			view.Rows, view.Reachability = exampleRows(c.Counterexample), reachability(c)
		}
		s.Conditions = append(s.Conditions, view)
	}
	s.Grid = gridOf(s.Conditions, s.Listings)
	return s
}

func exampleRows(example *engine.Counterexample) []exampleRow {
	var rows []exampleRow
	add := func(role string, values []engine.Value) {
		for _, value := range values {
			rows = append(rows, exampleRow{Role: role, Name: value.Name, Before: value.Text})
		}
	}
	add("false for", example.Offenders)
	add("constant", example.Constants)
	add("input", example.Inputs)
	if len(example.Before) == len(example.After) {
		for i, before := range example.Before {
			rows = append(rows, exampleRow{Role: "variable", Name: before.Name, Before: before.Text, After: example.After[i].Text, Transition: true})
		}
	} else {
		add("variable", slices.Concat(example.Before, example.After))
	}
	add("output", example.Outputs)
	return rows
}

func gridOf(conditions []conditionView, shown listings) grid {
	var g grid
	rowOf, columnOf := map[engine.Source]int{}, map[string]int{}
	for _, kind := range []string{engine.KindInit, engine.KindInvariance} {
		for _, c := range conditions {
			if _, seen := columnOf[c.Operation]; c.Kind == kind && !seen {
				columnOf[c.Operation] = len(g.Operations)
				g.Operations = append(g.Operations, c.Operation)
			}
		}
	}
	for _, c := range conditions {
		for _, conjunct := range c.Conjuncts {
			if _, seen := rowOf[conjunct.Source]; !seen {
				rowOf[conjunct.Source] = len(g.Rows)
				g.Rows = append(g.Rows, gridRow{Place: shown.place(conjunct.Source), Cells: make([]gridCell, len(g.Operations))})
			}
			cell := gridCell{Class: string(conjunct.Status), Link: c.ID}
			if conjunct.Untouched {
				cell.Class = "untouched"
			}
			cell.Mark = map[string]string{"ok": "✓", "failed": "✗", "unknown": "?", "untouched": "·"}[cell.Class]
			g.Rows[rowOf[conjunct.Source]].Cells[columnOf[c.Operation]] = cell
		}
	}
	return g
}
