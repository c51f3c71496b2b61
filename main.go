// Wavetank is a desktop wave tank: draw a beach, and watch a wave break on it.
package main

import (
	"os"

	"wavetank/ui/cli"
)

func main() {
	os.Exit(cli.Main(os.Args[1:]))
}
