package value

import (
	"syscall"
	"unsafe"
)

// NewTable makes a slice that will be read at random. A large one asks for huge pages,
// without which nearly every read also misses the processor's address cache.
func NewTable[T any](length int) []T {
	const hugePage = 2 << 20
	var item T
	size := int(unsafe.Sizeof(item))
	if length*size < hugePage/2 {
		return make([]T, length)
	}
	// Only whole, aligned pages can be huge.
	pages := (length*size + hugePage - 1) / hugePage
	block := make([]T, (pages+1)*hugePage/size)
	table := block[int(-uintptr(unsafe.Pointer(&block[0]))%hugePage)/size:]
	// The advice changes no contents, and a refusal costs only speed.
	_ = syscall.Madvise(unsafe.Slice((*byte)(unsafe.Pointer(&table[0])), pages*hugePage), syscall.MADV_HUGEPAGE)
	return table[:length]
}
