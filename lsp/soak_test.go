package lsp_test

import (
	"flag"
	"math/rand/v2"
	"testing"
)

var soakSteps = flag.Int("soak.steps", 1500, "how many messages the soak test sends")

// TestSoak never waits while it sends, so that all kinds of work overlap. It is meant for the race detector,
// and TestMain looks for goroutines that it leaves.
func TestSoak(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	e := start(t, judging, plugin, literals, `initializationOptions.run.timeout="20ms"`, `initializationOptions.run.maxMemory="256MiB"`,
		"capabilities.window.workDoneProgress", "capabilities.workspace.inlayHint.refreshSupport", "capabilities.workspace.configuration")
	var buffers []*buffer
	for _, seed := range seeds {
		buffers = append(buffers, e.save(seed.name, seed.text).openAs(""))
	}
	steady := e.open("steady.seam", endless+differs+"print 1\n")
	commands := []string{"seam.run", "seam.run", "seam.compare", "seam.trace", "seam.profile", "seam.showCasts", "seam.stop"}
	asked := []int{e.Ask(execute, steady.command("seam.run", "spin 0"))}
	for range *soakSteps {
		i, line := random.IntN(len(seeds)), random.IntN(8)
		switch b := buffers[i]; random.IntN(12) {
		case 0:
			b.close()
			b.text = seeds[i].text
			b.openAs("")
		case 1, 2:
			subject := []*buffer{b, steady}[random.IntN(2)]
			arguments := []object{{"uri": subject.uri, "line": line}}
			asked = append(asked, e.Ask(execute, object{"command": commands[random.IntN(len(commands))], "arguments": arguments}))
		case 3:
			e.Notify("$/cancelRequest", object{"id": asked[max(len(asked)-1-random.IntN(3), 0)]})
		case 4:
			e.Notify("workspace/didChangeConfiguration", object{"settings": nil})
		case 5, 6, 7:
			asked = append(asked, e.Ask("textDocument/"+queries[random.IntN(len(queries))], b.queryParams(position{line, random.IntN(20)}, b.whole())))
		default:
			b.change(b.edit(seeds[i].pieces, random.IntN))
		}
	}
	for _, id := range asked {
		e.Response(id)
	}
	fresh := startIn(t, e.dir)
	for _, b := range buffers {
		fresh.buffer(b.uri, b.text).openAs("")
	}
	for _, b := range buffers {
		for _, method := range []string{"textDocument/semanticTokens/full", "textDocument/codeLens", "textDocument/formatting"} {
			params := b.queryParams(position{}, b.whole())
			equal(t, ask[any](e, method, params), ask[any](fresh, method, params))
		}
		b.published(len(b.diagnostics()))
	}
}
