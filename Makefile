# Each target installs what it needs: tools into .tools, and missing system packages with apt.

GOLANGCI_LINT_VERSION := v2.15.0
PLATFORMS := linux-amd64 linux-arm64 darwin-amd64 darwin-arm64 windows-amd64 windows-arm64

GOLANGCI_LINT := .tools/golangci-lint-$(GOLANGCI_LINT_VERSION)/golangci-lint
NEOVIM := .tools/neovim/nvim
NEWEST_NEOVIM := .tools/neovim-newest/nvim
NODE := .tools/node/bin/node
CODE_SERVER := .tools/code-server/code-server
NODE_MODULES := editors/vscode/node_modules/.package-lock.json
WITH_NODE := export PATH="$(CURDIR)/.tools/node/bin:$$PATH" &&
IN_EXTENSION := $(WITH_NODE) cd editors/vscode &&
NEED := .ci/setup/packages

.PHONY: build test test-go test-race test-neovim test-vscode lint vsix dist bench tour screenshot vscode-tools

build:
	CGO_ENABLED=0 go build -o bin/ ./cmd/seam

test: test-go test-race test-neovim test-vscode

test-go:
	go test ./...

# The race detector needs a C compiler, though Seam does not.
test-race:
	@$(NEED) gcc=build-essential
	CGO_ENABLED=1 go test -race -run Soak ./lsp

test-neovim: build $(NEOVIM) $(NEWEST_NEOVIM)
	$(NEOVIM) --clean --headless -l editors/nvim/test/run.lua
	$(NEWEST_NEOVIM) --clean --headless -l editors/nvim/test/run.lua

test-vscode: vsix vscode-tools
	$(IN_EXTENSION) scripts/offline npm test

lint: $(GOLANGCI_LINT) $(NODE_MODULES)
	@$(NEED) luacheck=lua-check
	$(GOLANGCI_LINT) run
	$(IN_EXTENSION) npm run --silent lint
	luacheck --quiet .

# The VS Code extension, with the server for this machine inside.
vsix: build $(NODE_MODULES)
	$(NODE) editors/vscode/scripts/package.mts bin bin/seam.vsix

# An archive and an extension for each platform.
dist: $(NODE_MODULES)
	@$(NEED) zip
	$(WITH_NODE) .ci/dist $(PLATFORMS)

bench:
	@$(NEED) lua5.4 luajit gcc=build-essential
	go run ./cmd/seam-bench

# Opens the tour in Neovim, with the plugin and none of your own configuration.
tour: build $(NEOVIM)
	@$(NEOVIM) --clean -u editors/nvim/tour.lua examples/tour.seam

screenshot: vsix vscode-tools
	$(IN_EXTENSION) scripts/offline node scripts/screenshot.mts ../../docs/screenshot.png

vscode-tools: $(CODE_SERVER)
	@$(NEED) chromium ip=iproute2

$(GOLANGCI_LINT):
	GOBIN="$(CURDIR)/$(@D)" go install -gcflags=all=-dwarf=false -ldflags=-s \
		github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_LINT_VERSION)

$(NEOVIM):
	.ci/setup/neovim "$(CURDIR)/$(@D)" 0.10 trixie

$(NEWEST_NEOVIM):
	.ci/setup/neovim "$(CURDIR)/$(@D)" 0.12 sid

$(NODE):
	.ci/setup/node .tools/node

$(CODE_SERVER): | $(NODE)
	$(WITH_NODE) .ci/setup/code-server "$(CURDIR)/$(@D)"

$(NODE_MODULES): editors/vscode/package-lock.json | $(NODE)
	$(IN_EXTENSION) npm ci --ignore-scripts --loglevel=error
