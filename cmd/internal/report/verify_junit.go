package report

import (
	"encoding/xml"
	"fmt"
	"strings"

	"github.com/forgram/forgram/bparse/source"
	"github.com/forgram/forgram/engine"
)

type junitSuites struct {
	XMLName xml.Name `xml:"testsuites"`
	junitCounts
	Suites []junitSuite `xml:"testsuite"`
}

type junitSuite struct {
	Name string `xml:"name,attr"`
	junitCounts
	Cases []junitCase `xml:"testcase"`
}

type junitCounts struct {
	Tests    int `xml:"tests,attr"`
	Failures int `xml:"failures,attr"`
	Errors   int `xml:"errors,attr"`
	Skipped  int `xml:"skipped,attr"`
}

type junitCase struct {
	Name    string        `xml:"name,attr"`
	Class   string        `xml:"classname,attr"`
	File    string        `xml:"file,attr,omitempty"`
	Line    int           `xml:"line,attr,omitempty"`
	Seconds float64       `xml:"time,attr"`
	Failure *junitProblem `xml:"failure"`
	Error   *junitProblem `xml:"error"`
	Skipped *junitProblem `xml:"skipped"`
	Output  string        `xml:"system-out,omitempty"`
}

type junitProblem struct {
	Message string `xml:"message,attr"`
	Details string `xml:",chardata"`
}

// JUnit has a suite for each file. An unknown condition is skipped, and a warning is the output of its case.
// A file that was refused, a slip and an internal error are errors.
func JUnit(files []VerifiedFile) string {
	var report junitSuites
	for _, file := range files {
		suite := junitSuite{Name: file.Path, Cases: junitCases(file)}
		for _, c := range suite.Cases {
			suite.count(c)
			report.count(c)
		}
		report.Suites = append(report.Suites, suite)
	}
	// Strings and numbers always encode.
	text, _ := xml.MarshalIndent(report, "", "  ")
	return xml.Header + string(text) + "\n"
}

func junitCases(file VerifiedFile) []junitCase {
	if file.Err != nil {
		problem := &junitProblem{Message: source.ErrorsOf(file.Err)[0].Message, Details: file.Err.Error()}
		return []junitCase{{Name: "check", Class: file.Path, Error: problem}}
	}
	cases := make([]junitCase, len(file.Conditions))
	for i, c := range file.Conditions {
		cases[i] = junitCase{Name: c.Name, Class: file.Path, File: c.Source.File, Line: c.Source.Line, Seconds: float64(c.Elapsed.Milliseconds()) / 1000}
		problem := &junitProblem{Message: c.Reason, Details: strings.Join(conditionDetails(c), "\n")}
		switch {
		case c.InternalErrors != nil:
			cases[i].Error = &junitProblem{Message: c.InternalErrors[0], Details: problem.Details}
		case c.Status == engine.StatusFailed:
			cases[i].Failure = problem
		case c.Status == engine.StatusUnknown:
			cases[i].Skipped = problem
		case c.Warning != "":
			cases[i].Output = problem.Details
		}
	}
	for _, slip := range file.Slips {
		cases = append(cases, junitCase{
			Name: fmt.Sprintf("slip at %d:%d", slip.Pos.Line(), slip.Pos.Column()), Class: file.Path,
			File: slip.Pos.File.Name, Line: slip.Pos.Line(),
			Error: &junitProblem{Message: slip.Message, Details: slipLine(slip) + "\n" + slip.Excerpt()},
		})
	}
	return cases
}

func (n *junitCounts) count(c junitCase) {
	n.Tests++
	switch {
	case c.Failure != nil:
		n.Failures++
	case c.Error != nil:
		n.Errors++
	case c.Skipped != nil:
		n.Skipped++
	}
}
