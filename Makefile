GOLANGCI_LINT_VERSION := v2.15.0

TOOLS := $(CURDIR)/.tools
GOLANGCI_LINT := $(TOOLS)/golangci-lint-$(GOLANGCI_LINT_VERSION)/golangci-lint

.PHONY: build test lint bench

build:
	go build -o bin/ ./cmd/seam

test: build
	go test ./...

lint: $(GOLANGCI_LINT)
	$(GOLANGCI_LINT) run

bench:
	@.ci/setup/packages lua5.4
	go run ./cmd/seam-bench

$(GOLANGCI_LINT):
	GOBIN=$(@D) go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_LINT_VERSION)
