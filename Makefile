# make run       build Wavetank and open its window; with no display, draw the wave as pictures
# make test      run every test, and the concurrent code under the race detector
# make build     build ./wavetank
# make bench     run the benchmarks, with the tuned kernels and then the portable ones
# make lint      run golangci-lint and go vet
# make generate  write the assembly kernels again
#
# Each installs what it needs.

MODULES = $(dir $(shell find . -name go.mod))
PICTURES := out/plunge

# The linter is kept out of go.mod, where it would outweigh everything else.
LINT_VERSION := v2.15.0
LINT_HOME = $(shell go env GOPATH | cut -d: -f1)/bin/golangci-lint-$(LINT_VERSION)
GOLANGCI_LINT ?= $(LINT_HOME)/golangci-lint

.PHONY: run build test bench lint generate

run: build
	@if [ -n "$$DISPLAY$$WAYLAND_DISPLAY" ] || uname -s | grep -qE 'Darwin|_NT'; then \
		./wavetank; \
	else \
		echo "There is no display, so the plunging breaker is drawn as pictures."; \
		./wavetank run plunge --out $(PICTURES) --png --size 1280x720 --every 0.04 --force; \
	fi

build:
	@sh scripts/setup build
	@[ -e wavetank ] || echo "Building Wavetank. A first build takes a few minutes; later ones take seconds."
	go build .

test:
	@sh scripts/setup test
	go test ./...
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

generate:
	go generate -tags ci ./...
