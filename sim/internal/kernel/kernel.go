// Package kernel holds the hot loops and the pool that shares them among threads.
//
// Each loop has a portable form and an AVX2 twin, which is chosen at start-up where the CPU
// has it. WAVETANK_KERNELS=portable in the environment keeps the portable forms.
package kernel

import "os"

// vectorised says whether the AVX2 twins are in use.
var vectorised = hasAVX2 && os.Getenv("WAVETANK_KERNELS") != "portable"

// Name returns the kind of loops in use.
func Name() string {
	if vectorised {
		return "avx2"
	}
	return "portable"
}
