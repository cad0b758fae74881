package lattice

import (
	"fmt"
	"html"
	"math"
	"path/filepath"
	"strings"
)

// The picture's size, and the edges of the plot within it.
const (
	pictureWidth, pictureHeight = 720, 420
	plotLeft, plotRight         = 72.0, 688.0
	plotTop, plotBottom         = 88.0, 356.0
)

const svgStyle = `<style>
text { font: 12px system-ui, "Segoe UI", Helvetica, Arial, sans-serif; fill: #57606a; text-anchor: middle }
.title { font-size: 18px; font-weight: 600; fill: #1f2328 }
.title, .summary, .share { text-anchor: start }
.summary, .axis { font-size: 13px }
.percent { text-anchor: end }
.grid { stroke: #e4e8ec }
.mark { stroke: #bc4c00; stroke-dasharray: 4 4 }
.share { fill: #bc4c00; font-weight: 600 }
.area { fill: #0969da; fill-opacity: 0.12 }
.curve { fill: none; stroke: #0969da; stroke-width: 2.5; stroke-linejoin: round }
</style>
`

// SVG draws the overhead curve: for each factor, the share of configurations that are within it.
func (r *Report) SVG() string {
	overheads := r.overheads()
	p := &plot{low: min(0.5, overheads[0]/1.1), high: max(20, r.WorstOverhead*1.2)}
	p.printf(`<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" role="img">`+"\n",
		pictureWidth, pictureHeight)
	p.WriteString(svgStyle + `<rect width="100%" height="100%" fill="#fff"/>` + "\n")
	p.text("title", plotLeft, 36, "The cost of mixing types in "+filepath.Base(r.File))
	p.text("summary", plotLeft, 58, fmt.Sprintf("%d definitions · %d configurations · mean %.2f× · worst %.2f×",
		len(r.Definitions), len(r.Configurations), r.MeanOverhead, r.WorstOverhead))
	p.axes()
	p.curve(overheads, len(r.Configurations))
	p.mark(3, r.Within3)
	p.mark(10, r.Within10)
	return p.String() + "</svg>\n"
}

// plot is a picture in the making, whose horizontal axis runs logarithmically from low to high.
type plot struct {
	strings.Builder
	low, high float64
}

func (p *plot) printf(format string, args ...any) { fmt.Fprintf(&p.Builder, format, args...) }

func (p *plot) x(overhead float64) float64 {
	return plotLeft + (plotRight-plotLeft)*math.Log(overhead/p.low)/math.Log(p.high/p.low)
}

func (p *plot) y(share float64) float64 { return plotBottom - (plotBottom-plotTop)*share }

func (p *plot) text(class string, x, y float64, text string) {
	p.printf(`<text class="%s" x="%.1f" y="%.1f">%s</text>`+"\n", class, x, y, html.EscapeString(text))
}

func (p *plot) line(class string, x1, y1, x2, y2 float64) {
	p.printf(`<line class="%s" x1="%.1f" y1="%.1f" x2="%.1f" y2="%.1f"/>`+"\n", class, x1, y1, x2, y2)
}

func (p *plot) axes() {
	for percent := 0; percent <= 100; percent += 25 {
		y := p.y(float64(percent) / 100)
		p.line("grid", plotLeft, y, plotRight, y)
		p.text("percent", plotLeft-8, y+4, fmt.Sprintf("%d%%", percent))
	}
	for _, tick := range p.ticks() {
		p.line("grid", p.x(tick), plotTop, p.x(tick), plotBottom)
		p.text("tick", p.x(tick), plotBottom+18, fmt.Sprintf("%.6g×", tick))
	}
	p.text("axis", (plotLeft+plotRight)/2, plotBottom+44, "Time against the untyped configuration")
	p.WriteString(`<g transform="rotate(-90)">`)
	p.text("axis", -(plotTop+plotBottom)/2, 22, "Configurations within that time")
	p.WriteString("</g>\n")
}

func (p *plot) ticks() []float64 {
	steps := []float64{1, 2, 3, 5}
	if p.high/p.low > 1000 {
		steps = steps[:1]
	}
	var ticks []float64
	for power := math.Floor(math.Log10(p.low)); power <= math.Log10(p.high); power++ {
		for _, step := range steps {
			if tick := step * math.Pow(10, power); p.low <= tick && tick <= p.high {
				ticks = append(ticks, tick)
			}
		}
	}
	return ticks
}

// curve draws a step for each overhead, which must be in increasing order.
func (p *plot) curve(overheads []float64, total int) {
	var path strings.Builder
	fmt.Fprintf(&path, "M%.1f %.1f", plotLeft, plotBottom)
	for i, overhead := range overheads {
		fmt.Fprintf(&path, "H%.1fV%.1f", p.x(overhead), p.y(float64(i+1)/float64(total)))
	}
	fmt.Fprintf(&path, "H%.1f", plotRight)
	p.printf(`<path class="area" d="%sV%.1fZ"/>`+"\n"+`<path class="curve" d="%[1]s"/>`+"\n", path.String(), plotBottom)
}

func (p *plot) mark(factor, share float64) {
	x, y := p.x(factor), p.y(share)
	p.line("mark", x, y, x, plotBottom)
	p.printf(`<circle cx="%.1f" cy="%.1f" r="4" fill="#bc4c00"/>`+"\n", x, y)
	p.text("share", x+7, min(y+18, plotBottom-6), fmt.Sprintf("%.0f%%", share*100))
}
