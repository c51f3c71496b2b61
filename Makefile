# make run       build Wavetank and open its window; with no display, draw the wave as pictures
# make test      run every test, and the concurrent code under the race detector
# make build     build ./wavetank
# make install   install it under PREFIX: ~/.local, or /usr/local for root; make uninstall undoes that
# make package   make a desktop package in dist/
# make headless  build dist/wavetank-headless, a static program with no window, for a cluster
# make windows   cross-compile for Windows, into dist/
# make bench     run the benchmarks, with the tuned kernels and then the portable ones
# make lint      run golangci-lint and go vet
# make generate  write the assembly kernels again
#
# Each installs what it needs.

MODULES = $(dir $(shell find . -name go.mod))
PICTURES := out/plunge

PREFIX ?= $(if $(filter 0,$(shell id -u)),/usr/local,$(HOME)/.local)
export PREFIX DESTDIR

# The tools are kept out of go.mod, where they would outweigh everything else.
TOOLS = $(shell go env GOPATH | cut -d: -f1)/bin
LINT_VERSION := v2.15.0
LINT_HOME = $(TOOLS)/golangci-lint-$(LINT_VERSION)
GOLANGCI_LINT ?= $(LINT_HOME)/golangci-lint

FYNE_VERSION := v1.7.4
FYNE_HOME = $(TOOLS)/fyne-$(FYNE_VERSION)
FYNE ?= $(FYNE_HOME)/fyne

WINDOWS_BUILD := CGO_ENABLED=1 GOOS=windows GOARCH=amd64 CC=x86_64-w64-mingw32-gcc go build

.PHONY: run build install uninstall package headless windows test bench lint generate

run: build
	@if [ -n "$$DISPLAY$$WAYLAND_DISPLAY" ] || uname -s | grep -qE 'Darwin|_NT'; then \
		./wavetank; \
	else \
		echo "There is no display, so the plunging breaker is drawn as pictures."; \
		./wavetank run plunge --out $(PICTURES) --png --size 1280x720 --every 0.15 --force; \
	fi

build:
	@sh scripts/setup build
	@[ -e wavetank ] || echo "Building Wavetank. A first build takes a few minutes; later ones take seconds."
	go build .

install: build
	@sh scripts/install add "$$PREFIX"

uninstall:
	@sh scripts/install remove "$$PREFIX"

package: build
	@sh scripts/setup package
	@[ -x "$(FYNE)" ] || GOBIN="$(FYNE_HOME)" go install fyne.io/tools/cmd/fyne@$(FYNE_VERSION)
	@sh scripts/package "$(FYNE)"

headless:
	CGO_ENABLED=0 go build -tags headless -o dist/wavetank-headless .

# A Windows program either has a console, for the commands, or opens without one.
windows:
	@sh scripts/setup windows
	@[ -e dist/wavetank.exe ] || echo "Building for Windows. A first build takes a quarter of an hour or so."
	$(WINDOWS_BUILD) -o dist/wavetank.exe .
	$(WINDOWS_BUILD) -ldflags -H=windowsgui -o dist/wavetank-window.exe .

test:
	@sh scripts/setup test
	go test ./...
	CGO_ENABLED=0 go build -tags headless -o /dev/null .
	go test -race -tags ci -run Concurren ./sim/... ./ui/...

bench:
	@echo "Tuned kernels"
	go test -tags ci -p 1 -run '^$$' -bench . ./...
	@echo "Portable kernels"
	WAVETANK_KERNELS=portable go test -tags ci -p 1 -run '^$$' -bench . ./sim/...

lint:
	@sh scripts/setup build
	@[ -x "$(GOLANGCI_LINT)" ] || { \
		echo "Building golangci-lint $(LINT_VERSION), which takes a few minutes the first time."; \
		GOBIN="$(LINT_HOME)" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION); }
	@set -e; for module in $(MODULES); do \
		echo "Checking $$module"; \
		(cd $$module && "$(GOLANGCI_LINT)" run --config "$(CURDIR)/.golangci.yml" --build-tags ci ./... && go vet ./...); \
	done
	GOARCH=arm64 go vet ./sim/... # other CPUs have only the portable kernels

generate:
	go generate -tags ci ./...
