// Gen writes the AVX2 twins of package kernel's loops. Each follows its portable form, which
// is the place to read what it computes.
package main

import "github.com/mmcloughlin/avo/build"

func main() {
	logs()
	influence()
	update()
	nearest()
	transport()
	dense()
	build.Generate()
}
