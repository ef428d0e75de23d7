package report

import (
	"context"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/require"

	"github.com/sigtab/sigtab/e1io/peertest"
)

// browse opens a file in Chromium.
func browse(t *testing.T, name string) context.Context {
	t.Helper()
	if testing.Short() {
		t.Skip("starts a browser")
	}
	const patience = 5 * time.Minute
	options := []chromedp.ExecAllocatorOption{chromedp.ExecPath(peertest.Tool(t, "chromium")), chromedp.WSURLReadTimeout(patience)}
	for _, flag := range []string{"headless", "disable-gpu", "disable-quic", "no-first-run", "disable-background-networking",
		"disable-component-update", "disable-sync"} {
		options = append(options, chromedp.Flag(flag, true))
	}
	if os.Geteuid() == 0 {
		options = append(options, chromedp.Flag("no-sandbox", true))
	}
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewContext(ctx)
	t.Cleanup(cancel)
	require.NoError(t, chromedp.Do(ctx, chromedp.Navigate((&url.URL{Scheme: "file", Path: filepath.ToSlash(name)}).String())))
	return ctx
}

func evaluate[T any](ctx context.Context, t *testing.T, expression string) T {
	t.Helper()
	value, err := chromedp.Run(ctx, chromedp.Evaluate[T](expression))
	require.NoError(t, err)
	return value
}

// shown returns the text of each element that a reader can see.
func shown(ctx context.Context, t *testing.T, selector string) []string {
	t.Helper()
	return evaluate[[]string](ctx, t, fmt.Sprintf(
		`[...document.querySelectorAll(%q)].filter(e => e.checkVisibility()).map(e => e.textContent.trim())`, selector))
}

func TestPageInABrowser(t *testing.T) {
	file, err := os.Create(filepath.Join(t.TempDir(), "report.html"))
	require.NoError(t, err)
	require.NoError(t, HTML(file, results(), About{Equipment: markup}))
	require.NoError(t, file.Close())
	ctx := browse(t, file.Name())

	t.Run("verdicts stand by suite and group", func(t *testing.T) {
		require.Equal(t, []string{"Alignment 1 pass 1 unwritten", "Transmission 1 fail", "Tests 1 inconclusive 1 not-applicable"}, shown(ctx, t, "h3"))
		require.Equal(t, []string{"1.1", "1.2", "8.2", "EST_01", "EST_02"}, shown(ctx, t, ".id"))
	})

	t.Run("text stays text", func(t *testing.T) {
		require.Equal(t, markup+`\x1b[2J\x00`, shown(ctx, t, ".title")[0])
		require.Equal(t, "Test report: q781, lap", evaluate[string](ctx, t, `document.title`))
		require.Zero(t, evaluate[int](ctx, t, `document.images.length + performance.getEntriesByType("resource").length`))
	})

	t.Run("the filter", func(t *testing.T) {
		choose := func(id, value string) {
			evaluate[bool](ctx, t, fmt.Sprintf(`{const e = document.getElementById(%q); e.value = %q; e.dispatchEvent(new Event("input", {bubbles: true}))}`, id, value))
		}
		require.NoError(t, chromedp.Do(ctx, chromedp.SendKeys(chromedp.CSS("#words"), "q.703 TRANSM")))
		require.Equal(t, []string{"8.2"}, shown(ctx, t, ".id"))
		require.Equal(t, []string{"q781", "Transmission"}, shown(ctx, t, ".name"))
		require.Equal(t, []string{"1 of 5 tests"}, shown(ctx, t, "output"))
		choose("words", "")
		choose("standing", "derived")
		require.Equal(t, []string{"EST_01", "EST_02"}, shown(ctx, t, ".id"))
		choose("standing", "")
		choose("verdict", "fail")
		require.Equal(t, []string{"8.2"}, shown(ctx, t, ".id"))
	})

	t.Run("a failed test opens on its failure", func(t *testing.T) {
		require.NoError(t, chromedp.Do(ctx, chromedp.Click(chromedp.CSS(`.test[data-verdict=fail] > summary`))))
		require.Equal(t, []string{"Q.703, 5.3", "reconstructed", "It is faster."}, shown(ctx, t, ".body > dl dd"))
		require.Equal(t, []string{"basic, reversed", "T7", "500ms", "2.5s outside", "2s", ""}, shown(ctx, t, ".outside td"))
		require.Equal(t, []string{"LSSU status=SIOS"}, shown(ctx, t, ".blamed p"))
		require.Contains(t, shown(ctx, t, ".stop dd"), "expect: FISU")
		require.NotContains(t, shown(ctx, t, ".row p"), "MSU fsn=5")
		require.NoError(t, chromedp.Do(ctx, chromedp.Click(chromedp.CSS(`.fold > summary`))))
		require.Contains(t, shown(ctx, t, ".row p"), "MSU fsn=5")
	})

	t.Run("nothing sticks out, wide or narrow", func(t *testing.T) {
		evaluate[bool](ctx, t, `document.querySelectorAll(".test, section").forEach(e => e.hidden = false);
			document.querySelectorAll("details").forEach(e => e.open = true); true`)
		for _, width := range []int64{1400, 700, 320} {
			require.NoError(t, chromedp.Do(ctx, chromedp.EmulateViewport(width, 800)))
			require.Zero(t, evaluate[int](ctx, t, `document.documentElement.scrollWidth - document.documentElement.clientWidth`), "at %d pixels", width)
		}
	})
}
