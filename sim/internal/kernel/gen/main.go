// Gen writes the AVX2 twins of package kernel's loops. Each follows its portable form, which
// is the place to read what it computes.
package main

import "github.com/mmcloughlin/avo/build"

func main() {
	logs()
	influence()
	update()
	nearest()
	extend()
	transport()
	weigh()
	dense()
	pause()
	build.Generate()
}

// pause lets a thread that polls give way to another on the same core.
func pause() {
	build.TEXT("pause", 0, "func()")
	build.PAUSE()
	build.RET()
}
