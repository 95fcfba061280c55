using System.Collections.Concurrent;

namespace Islands.Browser.Tests;

/// <summary>A page with a folder of its own, and a record of its errors and requests.</summary>
public sealed class Tab : IAsyncDisposable
{
    private const string FindChart = """
        const { Chart } = await import("web/vendor/libraries.js");
        const chart = Chart.getChart(canvas);
        """;

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("islands-browser-");

    public Tab(IPage page)
    {
        Page = page;
        page.PageError += (_, error) => Errors.Enqueue(error);
        page.Request += (_, request) => Requests.Enqueue(request.Url);
        page.Console += (_, message) =>
        {
            if (message.Type is "error" or "warning")
            {
                Errors.Enqueue(message.Text);
            }
        };
    }

    public IPage Page { get; }

    public ConcurrentQueue<string> Errors { get; } = [];

    public ConcurrentQueue<string> Requests { get; } = [];

    public ILocator this[string selector] => Page.Locator(selector);

    public string PathOf(string name) => Path.Combine(_folder.FullName, name);

    public ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    /// <summary>The value of a headline figure of the plan.</summary>
    public ILocator Figure(string name) => this[$"#summary dt:text-is('{name}') + dd"];

    /// <summary>Clicks a point with the mouse, where the chart has drawn it.</summary>
    public async Task ClickPointAsync(string section, int index)
    {
        ILocator canvas = this[$"{section} canvas"];
        double[] point = await canvas.EvaluateAsync<double[]>(
            $$"""async (canvas, index) => { {{FindChart}} const { x, y } = chart.getDatasetMeta(0).data[index]; return [x, y]; }""", index);
        await canvas.ClickAsync(new() { Position = new() { X = (float)point[0], Y = (float)point[1] } });
    }

    /// <summary>The heights of the points of each series in a section's first chart.</summary>
    public Task<double?[][]> PlottedAsync(string section) => this[$"{section} canvas"].First.EvaluateAsync<double?[][]>(
        $$"""async (canvas) => { {{FindChart}} return chart.data.datasets.map((set) => set.data.map((point) => point.y)); }""");

    /// <summary>The series that have points in a section's first chart, each as "Parts: 170 160", read off its own axis.</summary>
    public Task<string[]> SeriesAsync(string section) => this[$"{section} canvas"].First.EvaluateAsync<string[]>($$"""
        async (canvas) => {
          {{FindChart}}
          const drawn = chart.data.datasets.map((_, index) => chart.getDatasetMeta(index)).filter((set) => set.data.length > 0);
          const read = (scale, mark) => scale.getLabelForValue(scale.getValueForPixel(mark.y));
          return drawn.map((set) => [`${set.label}:`, ...set.data.map((mark) => read(set.yScale, mark))].join(" "));
        }
        """);

    /// <summary>The timeline's series, each as "Waiting 10-20 30-40".</summary>
    public Task<string[]> TimelineAsync() => this["#timeline canvas"].EvaluateAsync<string[]>($$"""
        async (canvas) => {
          {{FindChart}}
          return chart.data.datasets.map((set) => [set.label, ...set.data.map((bar) => bar.x.join("-"))].join(" "));
        }
        """);

    public async Task AssertFitsWidthAsync() =>
        Assert.Equal(0, await Page.EvaluateAsync<int>("document.documentElement.scrollWidth - document.documentElement.clientWidth"));

    /// <summary>Nothing was reported on the console, and nothing was fetched from anywhere but <paramref name="origin"/>.</summary>
    public void AssertQuiet(string origin = "file:")
    {
        Assert.Empty(Errors);
        string[] allowed = [origin, "data:", "blob:"];
        Assert.All(Requests, url => Assert.Contains(allowed, start => url.StartsWith(start, StringComparison.Ordinal)));
    }

    public async ValueTask DisposeAsync()
    {
        await Page.Context.CloseAsync();
        _folder.Delete(recursive: true);
    }
}
