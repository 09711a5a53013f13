package reference

import (
	"io/fs"
	"regexp"

	"github.com/forgram/forgram/bparse/source"
)

// A folder is source.Files in memory.
type folder map[string]string

func (f folder) Read(path string) (*source.File, error) { return source.NewFile(path, f[path]), nil }

func (folder) List(string) ([]fs.DirEntry, error) { return nil, nil }

func (f folder) Canonical(path string) (string, fs.FileMode, error) {
	if f[path] == "" {
		return "", 0, fs.ErrNotExist
	}
	return path, 0, nil
}

var machineText = regexp.MustCompile(`(?ms)^MACHINE (\w+).*?^END$`)

// mainFile puts each machine of a text into a file of its own, and gives the last.
func mainFile(text string) (*source.File, error) {
	files, last := folder{}, ""
	for _, match := range machineText.FindAllStringSubmatch(text, -1) {
		last = match[1] + ".mch"
		files[last] = match[0] + "\n"
	}
	return source.ReadFrom(files, last)
}
