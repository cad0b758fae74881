package lsp

import (
	"context"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"seam/checker"
	"seam/lsp/ide"
	"seam/lsp/wire"
)

// client is what the client said of itself.
type client struct {
	capabilities
	encoding protocol.PositionEncodingKind
	// takesOutput says that it has a place for seam/output.
	takesOutput bool
	// showsDocuments says that it answers window/showDocument.
	showsDocuments bool
}

// initializeParams stands in for the library's type, which refuses the whole request for one odd capability.
type initializeParams struct {
	ProcessID             int    `json:"processId"`
	RootPath              string `json:"rootPath"`
	RootURI               string `json:"rootUri"`
	WorkspaceFolders      any    `json:"workspaceFolders"`
	ClientInfo            any    `json:"clientInfo"`
	Capabilities          any    `json:"capabilities"`
	InitializationOptions any    `json:"initializationOptions"`
}

func (p *initializeParams) folders() []string {
	var folders []string
	listed, _ := p.WorkspaceFolders.([]any)
	for _, folder := range listed {
		address, _ := capabilities{folder}.at("uri").(string)
		if path, ok := filePath(address); ok {
			folders = append(folders, path)
		}
	}
	if len(folders) > 0 {
		return folders
	}
	if path, ok := filePath(p.RootURI); ok {
		return []string{path}
	}
	if p.RootPath != "" {
		return []string{p.RootPath}
	}
	return nil
}

func (s *server) initialize(params *initializeParams) (any, error) {
	if s.currentPhase() != starting {
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server is already initialized")
	}
	declared := capabilities{params.Capabilities}
	s.client = client{
		capabilities: declared,
		encoding:     declared.positionEncoding(),
		takesOutput:  capabilities{params.InitializationOptions}.has("outputNotifications"),
		// Helix does without saying so, and has one line for a message.
		showsDocuments: declared.has("window.showDocument.support") || capabilities{params.ClientInfo}.at("name") == "helix",
	}
	folders, root := params.folders(), ""
	if len(folders) > 0 {
		root = folders[0]
	}
	s.workspace = checker.New(root)
	initial, err := readChoices(params.InitializationOptions)
	s.reportSettings(err)
	s.changeSettings(func(sources *settingSources) { sources.initial = initial })
	s.update(func() { s.phase, s.folders = serving, folders })
	s.spawn(s.publishChanges)
	s.spawn(func() { s.poll(params.ProcessID) })
	return &protocol.InitializeResult{
		Capabilities: s.client.offer(),
		ServerInfo:   protocol.ServerInfo{Name: "seam", Version: protocol.NewOptional(s.version)},
	}, nil
}

// offer is what the server can do for this client.
func (c client) offer() protocol.ServerCapabilities {
	yes := protocol.Boolean(true)
	offer := protocol.ServerCapabilities{
		PositionEncoding: c.encoding,
		TextDocumentSync: &protocol.TextDocumentSyncOptions{
			OpenClose: new(true),
			Change:    new(protocol.TextDocumentSyncKindIncremental),
			Save:      yes,
		},
		InlayHintProvider:          yes,
		HoverProvider:              yes,
		CodeLensProvider:           &protocol.CodeLensOptions{},
		CodeActionProvider:         yes,
		DefinitionProvider:         yes,
		ReferencesProvider:         yes,
		DocumentHighlightProvider:  yes,
		RenameProvider:             yes,
		DocumentFormattingProvider: yes,
		CompletionProvider:         &protocol.CompletionOptions{TriggerCharacters: append([]string{".", "#"}, pathTriggers...)},
		SignatureHelpProvider:      &protocol.SignatureHelpOptions{TriggerCharacters: []string{" ", "("}},
		DocumentSymbolProvider:     yes,
		WorkspaceSymbolProvider:    yes,
		FoldingRangeProvider:       yes,
		SelectionRangeProvider:     yes,
		SemanticTokensProvider: &protocol.SemanticTokensOptions{
			Legend: protocol.SemanticTokensLegend{TokenTypes: ide.TokenTypes, TokenModifiers: ide.TokenModifiers},
			Range:  yes,
			Full:   yes,
		},
		ExecuteCommandProvider: protocol.ExecuteCommandOptions{
			WorkDoneProgressOptions: protocol.WorkDoneProgressOptions{WorkDoneProgress: new(true)},
			Commands:                commandNames(),
		},
		Workspace: &protocol.WorkspaceOptions{
			WorkspaceFolders: &protocol.WorkspaceFoldersServerCapabilities{Supported: new(true), ChangeNotifications: yes},
			FileOperations: &protocol.FileOperationOptions{WillRename: protocol.FileOperationRegistrationOptions{Filters: []protocol.FileOperationFilter{
				{Scheme: new("file"), Pattern: protocol.FileOperationPattern{Glob: "**/*.seam", Matches: protocol.FileOperationPatternKindFile}},
				{Scheme: new("file"), Pattern: protocol.FileOperationPattern{Glob: "**", Matches: protocol.FileOperationPatternKindFolder}},
			}}},
		},
	}
	if c.takesActionLiterals() {
		offer.CodeActionProvider = &protocol.CodeActionOptions{CodeActionKinds: actionKinds}
	}
	if c.has("textDocument.rename.prepareSupport") {
		offer.RenameProvider = &protocol.RenameOptions{PrepareProvider: new(true)}
	}
	return offer
}

func (s *server) initialized([]byte) error {
	var wanted []protocol.Registration
	register := func(capability, method string, options any) {
		if s.client.has(capability + ".dynamicRegistration") {
			wanted = append(wanted, protocol.Registration{ID: method, Method: method, RegisterOptions: toJSON(options)})
		}
	}
	register("workspace.didChangeWatchedFiles", protocol.MethodWorkspaceDidChangeWatchedFiles,
		&protocol.DidChangeWatchedFilesRegistrationOptions{Watchers: []protocol.FileSystemWatcher{{GlobPattern: protocol.Pattern("**/*.{seam,grift}")}}})
	register("workspace.didChangeConfiguration", protocol.MethodWorkspaceDidChangeConfiguration, map[string]string{"section": section})
	if len(wanted) > 0 {
		s.tell(protocol.MethodClientRegisterCapability, &protocol.RegistrationParams{Registrations: wanted})
	}
	s.pullSettings()
	return nil
}

// shutdown is answered after the requests before it.
func (s *server) shutdown([]byte) (any, error) {
	s.update(func() { s.phase = shutDown })
	s.runs.stopAll()
	awaitEarlier := s.conn.Answered()
	return wire.Deferred(func(ctx context.Context) (any, error) {
		awaitEarlier(ctx)
		return nil, nil
	}), nil
}

// poll notices what no message tells of: the death of the client, and changes on disk, which a client may
// not watch at all, and does not watch outside its folders.
func (s *server) poll(clientProcess int) {
	ticker := time.NewTicker(pollInterval)
	defer ticker.Stop()
	for {
		select {
		case <-s.ctx.Done():
			return
		case <-ticker.C:
		}
		if clientProcess > 0 && !processAlive(clientProcess) {
			s.log.Infow("the client's process has ended", "pid", clientProcess)
			s.exit()
		}
		s.survive(func() { s.reload() })
		s.survive(s.importers.reload)
	}
}
