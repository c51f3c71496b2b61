// Package kernel holds the hot loops and the pool that shares them among threads.
//
// Each loop has a portable form and an AVX2 twin, which is chosen at start-up where the CPU
// has it. WAVETANK_KERNELS=portable in the environment keeps the portable forms.
package kernel

//go:generate go run -C gen . -out ../avx2_amd64.s -stubs ../avx2_amd64.go -pkg kernel

import "os"

// vectorised says whether the AVX2 twins are in use.
var vectorised = hasAVX2 && os.Getenv("WAVETANK_KERNELS") != "portable"

// Vectorised reports whether the AVX2 twins are in use.
func Vectorised() bool { return vectorised }

// Portably runs f with the portable loops, to compare them with their twins.
// Nothing else may be running a loop meanwhile.
func Portably(f func()) {
	defer func(was bool) { vectorised = was }(vectorised)
	vectorised = false
	f()
}

// Name returns the kind of loops in use.
func Name() string {
	if vectorised {
		return "avx2"
	}
	return "portable"
}

// Lanes is the number of values that the loops take at a time. Their lengths are multiples of it.
const Lanes = 4

// Pad rounds n up to a multiple of [Lanes].
func Pad(n int) int { return (n + Lanes - 1) &^ (Lanes - 1) }

// Resize returns a slice of length n, in s's memory if that is large enough.
// Its contents are unspecified.
func Resize[T float64 | int32 | complex128](s []T, n int) []T {
	if cap(s) < n {
		return make([]T, n, n+n/4)
	}
	return s[:n]
}

// Reuse returns s with length n. It keeps the values that s has held before, for the memory that they own.
func Reuse[T any](s []T, n int) []T {
	if cap(s) < n {
		s = append(s[:cap(s)], make([]T, n-cap(s))...)
	}
	return s[:n]
}
