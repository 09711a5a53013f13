package main

import (
	"encoding/json"
	"testing"
)

func TestTestgenGivesBothBranchesOfAddBirthday(t *testing.T) {
	forgram(t, "testgen", birthdayBook, "--only", "addBirthday").expect(t, 0, "addBirthday 1", "name /: known", "msg = ok", "msg = nameExists", "0 unknown")
	forgram(t, "testgen", birthdayBook, "--only", "forget").expect(t, 2, "no operation matches")

	var got struct {
		Complete bool
		Cases    []struct{ Before, Outputs, After map[string]string }
	}
	if err := json.Unmarshal([]byte(forgram(t, "testgen", birthdayBook, "--only", "addBirthday", "--json").out), &got); err != nil {
		t.Fatal(err)
	}
	if !got.Complete || len(got.Cases) < 3 {
		t.Fatalf("%+v", got)
	}
	for _, c := range got.Cases {
		if (c.Outputs["msg"] == "ok") == (c.Before["known"] == c.After["known"]) {
			t.Errorf("%+v", c)
		}
	}
}
