package source

import (
	"errors"
	"io"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func decoded(t *testing.T, data string) string {
	t.Helper()
	file, err := Decode("M.mch", strings.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	return file.Text
}

func TestEverySavedFormGivesTheSameText(t *testing.T) {
	const clean = "/* café € */\nMACHINE Größe\n\nEND\n"
	encodings := map[string]encoding.Encoding{
		"UTF-8": unicode.UTF8, "UTF-8 with a mark": unicode.UTF8BOM, "Windows-1252": charmap.Windows1252,
		"UTF-16LE with a mark": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "UTF-16LE": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE with a mark": unicode.UTF16(unicode.BigEndian, unicode.UseBOM), "UTF-16BE": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-32LE with a mark": utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), "UTF-32BE with a mark": utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
	}
	for name, form := range encodings {
		for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
			data, err := form.NewEncoder().String(strings.ReplaceAll(clean, "\n", lineEnd))
			if got := decoded(t, data); err != nil || got != clean {
				t.Errorf("%s with %q gives %q, %v", name, lineEnd, got, err)
			}
		}
	}
}

func TestMixedForms(t *testing.T) {
	for data, want := range map[string]string{
		"x ∈ S /* caf\xe9 */": "x ∈ S /* café */",
		"a\r\nb\rc\nd":        "a\nb\nc\nd",
		"cafe\u0301 \u0338":   "café \u0338",
		"x ∈\u0338 S":         "x ∉ S",
		"":                    "",
	} {
		if got := decoded(t, data); got != want {
			t.Errorf("%q gives %q, want %q", data, got, want)
		}
	}
}

// endless never runs out, like a device given by mistake.
type endless struct{}

func (endless) Read(buffer []byte) (int, error) { return len(buffer), nil }

func TestRefusals(t *testing.T) {
	_, missing := Read(filepath.Join(t.TempDir(), "Gone.mch"))
	_, folder := Read(t.TempDir())
	refusal := func(input io.Reader) error {
		_, err := Decode("M.mch", input)
		return err
	}
	for _, test := range []struct {
		err      error
		kind     Kind
		fragment string
	}{
		{missing, IO, "Gone.mch: cannot read the file"},
		{folder, IO, "cannot read the file"},
		{refusal(endless{}), Limit, "larger than 64 MB"},
		{refusal(strings.NewReader("PK\x03\x04word/document.xml")), IO, "plain text"},
		{refusal(strings.NewReader(`{\rtf1\ansi MACHINE M}`)), IO, "plain text"},
	} {
		list, _ := errors.AsType[Errors](test.err)
		if len(list) != 1 || list[0].Kind != test.kind || !strings.Contains(list.Error(), test.fragment) {
			t.Errorf("got %v, want a %s error with %q", test.err, test.kind, test.fragment)
		}
	}
}

func TestDiagnosticsShowTheirPlace(t *testing.T) {
	file := NewFile("M.mch", "first\n\tx ∈ \x1b y\n"+strings.Repeat("a", 500)+"!")
	at := func(text string) Pos { return Pos{file, strings.Index(file.Text, text)} }
	for _, test := range []struct {
		diagnostic        *Error
		headline, excerpt string
	}{
		{Errorf(at("y"), Scope, "no %s", "y"), "M.mch:2:8: no y", "\tx ∈ \ufffd y\n\t      ^"},
		{Errorf(at("!"), Warning, "far"), "M.mch:3:501: warning: far", strings.Repeat("a", 80) + "!\n" + strings.Repeat(" ", 80) + "^"},
		{Errorf(Pos{}, Usage, "nowhere"), "nowhere", ""},
	} {
		if got := test.diagnostic; got.Error() != test.headline || got.Excerpt() != test.excerpt {
			t.Errorf("got %q and %q, want %q and %q", got.Error(), got.Excerpt(), test.headline, test.excerpt)
		}
	}
}

func TestNearest(t *testing.T) {
	candidates := []string{"x", "known", "birthday", "NAME", "size"}
	for name, want := range map[string]string{"knwon": "known", "birthdays": "birthday", "name": "NAME", "X": "x", "y": "", "colour": "", "size": ""} {
		if got := Nearest(name, candidates); got != want {
			t.Errorf("Nearest(%q) = %q, want %q", name, got, want)
		}
	}
}
