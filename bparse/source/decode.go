package source

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"
)

// maxFileBytes is far above any real machine or forgram, and keeps a mistaken path from filling memory.
const maxFileBytes = 64 << 20

// Read decodes the file at path. The error is of type Errors.
func Read(path string) (*File, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, unreadable(path, err)
	}
	defer func() { _ = file.Close() }()
	return Decode(path, file)
}

// Decode reads text as people save it: UTF-8, UTF-16, UTF-32, Latin-1 or Windows-1252,
// with any kind of line end. The error is of type Errors.
func Decode(name string, input io.Reader) (*File, error) {
	data, err := io.ReadAll(io.LimitReader(input, maxFileBytes+1))
	if err != nil {
		return nil, unreadable(name, err)
	}
	if len(data) > maxFileBytes {
		return nil, Errors{Errorf(Pos{File: NewFile(name, "")}, Limit, "the file is larger than %d MB", maxFileBytes>>20)}
	}
	if wide := wideEncoding(data); wide != nil {
		if data, err = wide.NewDecoder().Bytes(data); err != nil {
			return nil, unreadable(name, err)
		}
	}
	if isDocument(data) {
		return nil, unreadable(name, errors.New("it is a document of a word processor or a PDF; save it as plain text"))
	}
	// Some systems save an accent apart from its letter, and a stroke apart from its operator.
	text := norm.NFC.String(strings.TrimPrefix(repairLegacyBytes(data), "\ufeff"))
	if strings.Contains(text, "\r") {
		text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	}
	return NewFile(name, text), nil
}

func isDocument(data []byte) bool {
	marks := []string{"PK\x03\x04", "\xd0\xcf\x11\xe0", `{\rtf`, "%PDF-"}
	return slices.ContainsFunc(marks, func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) })
}

// wideEncoding recognises UTF-32 by its mark, and UTF-16 by its mark or, without one, by the zero half of a first ASCII character.
func wideEncoding(data []byte) encoding.Encoding {
	switch {
	case len(data) < 2:
		return nil
	case bytes.HasPrefix(data, []byte{0xff, 0xfe, 0, 0}), bytes.HasPrefix(data, []byte{0, 0, 0xfe, 0xff}):
		return utf32.UTF32(utf32.LittleEndian, utf32.ExpectBOM)
	case bytes.HasPrefix(data, []byte{0xff, 0xfe}), data[0] != 0 && data[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case bytes.HasPrefix(data, []byte{0xfe, 0xff}), data[0] == 0 && data[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// repairLegacyBytes reads each byte that is not UTF-8 as Windows-1252. Going byte
// by byte keeps the operators of a UTF-8 file that has one stray accent.
func repairLegacyBytes(data []byte) string {
	if utf8.Valid(data) {
		return string(data)
	}
	var text strings.Builder
	for len(data) > 0 {
		char, size := utf8.DecodeRune(data)
		if char == utf8.RuneError && size == 1 {
			char = charmap.Windows1252.DecodeByte(data[0])
		}
		text.WriteRune(char)
		data = data[size:]
	}
	return text.String()
}

func unreadable(name string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return Errors{Errorf(Pos{File: NewFile(name, "")}, IO, "cannot read the file: %v", err)}
}
