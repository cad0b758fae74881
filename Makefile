# Each target installs what it needs: tools into .tools, and missing system packages with apt.

GOLANGCI_LINT_VERSION := v2.15.0
PLATFORMS := linux-amd64 linux-arm64 darwin-amd64 darwin-arm64 windows-amd64 windows-arm64

GOLANGCI_LINT := .tools/golangci-lint-$(GOLANGCI_LINT_VERSION)/golangci-lint
NEOVIM := .tools/neovim/nvim
NEWEST_NEOVIM := .tools/neovim-newest/nvim
NODE := .tools/node/bin/node
CODE_SERVER := .tools/code-server/code-server
NODE_MODULES := editors/vscode/node_modules/.package-lock.json
WEB_MODULES := editors/web/node_modules/.package-lock.json
WITH_NODE := export PATH="$(CURDIR)/.tools/node/bin:$$PATH" &&
IN_EXTENSION := $(WITH_NODE) cd editors/vscode &&
IN_PLAYGROUND := $(WITH_NODE) cd editors/web &&
NEED := .ci/setup/packages

.PHONY: build test test-go test-native test-race test-neovim test-vscode test-playground lint vsix dist bench tour
.PHONY: playground playground-site bench-playground screenshot vscode-tools browser

build:
	CGO_ENABLED=0 go build -o bin/ ./cmd/seam

test: test-go test-native test-race test-neovim test-vscode test-playground

test-go:
	go test ./...

# Native code under a collector that runs often and checks itself, and then on arm64.
test-native:
	@$(NEED) qemu-aarch64=qemu-user
	GOGC=25 GODEBUG=gccheckmark=1,clobberfree=1 go test ./runtime/jit -run 'Programs|Crowded|Survive|Benchmarks|Surprises' -seed 100 -programs 3
	GOOS=linux GOARCH=arm64 CGO_ENABLED=0 go test -exec qemu-aarch64 ./runtime/jit -skip 'Endless|Stream' -programs 2

# The race detector needs a C compiler, though Seam does not.
test-race:
	@$(NEED) gcc=build-essential
	CGO_ENABLED=1 go test -race -run Soak ./lsp

test-neovim: build $(NEOVIM) $(NEWEST_NEOVIM)
	$(NEOVIM) --clean --headless -l editors/nvim/test/run.lua
	$(NEWEST_NEOVIM) --clean --headless -l editors/nvim/test/run.lua

test-vscode: vsix vscode-tools
	$(IN_EXTENSION) scripts/offline npm test

test-playground: playground-site browser
	$(IN_PLAYGROUND) ../vscode/scripts/offline npm test

lint: $(GOLANGCI_LINT) $(NODE_MODULES) $(WEB_MODULES)
	@$(NEED) luacheck=lua-check
	$(GOLANGCI_LINT) run
	GOOS=js GOARCH=wasm $(GOLANGCI_LINT) run ./cmd/seam-wasm ./runtime/value
	$(IN_EXTENSION) npm run --silent lint
	$(IN_PLAYGROUND) npm run --silent lint
	luacheck --quiet .

# The VS Code extension, with the server for this machine inside.
vsix: build $(NODE_MODULES)
	$(NODE) editors/vscode/scripts/package.mts bin bin/seam.vsix

# The playground, as a static site in bin/playground.
playground-site: $(WEB_MODULES)
	$(NODE) editors/web/scripts/build.ts

playground: playground-site
	@$(NODE) editors/web/scripts/serve.ts

# An archive and an extension for each platform, and an archive of the playground.
dist: $(NODE_MODULES) playground-site
	@$(NEED) zip
	$(WITH_NODE) .ci/dist $(PLATFORMS)

bench:
	@$(NEED) lua5.4 luajit gcc=build-essential
	go run ./cmd/seam-bench

bench-playground: playground-site browser
	$(NODE) editors/web/scripts/bench.ts

# Opens the tour in Neovim, with the plugin and none of your own configuration.
tour: build $(NEOVIM)
	@$(NEOVIM) --clean -u editors/nvim/tour.lua examples/tour.seam

screenshot: vsix vscode-tools playground-site
	$(NODE) editors/web/scripts/screenshot.ts docs/playground.png
	$(IN_EXTENSION) scripts/offline node scripts/screenshot.mts ../../docs/screenshot.png
	$(IN_EXTENSION) scripts/offline node scripts/screenshot-debugger.mts ../../docs/debugger.png

vscode-tools: $(CODE_SERVER) browser

browser:
	@$(NEED) chromium ip=iproute2

$(GOLANGCI_LINT):
	GOBIN="$(CURDIR)/$(@D)" go install -gcflags=all=-dwarf=false -ldflags=-s \
		github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_LINT_VERSION)

$(NEOVIM):
	.ci/setup/neovim "$(CURDIR)/$(@D)" 0.10 trixie

$(NEWEST_NEOVIM):
	.ci/setup/neovim "$(CURDIR)/$(@D)" 0.12 sid

$(NODE):
	.ci/setup/node "$(CURDIR)/.tools/node"

$(CODE_SERVER): | $(NODE)
	$(WITH_NODE) .ci/setup/code-server "$(CURDIR)/$(@D)"

$(NODE_MODULES): editors/vscode/package-lock.json | $(NODE)
	$(IN_EXTENSION) npm ci --ignore-scripts --loglevel=error

$(WEB_MODULES): editors/web/package-lock.json | $(NODE)
	$(IN_PLAYGROUND) npm ci --ignore-scripts --loglevel=error
