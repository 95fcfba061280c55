using System.Xml.Linq;
using Islands.Routing;

namespace Islands.Benchmarks;

/// <summary>
/// An SVG plot of mean gap against islands. It has no background, and its colours are mid-tones that show on white and on black.
/// Lines differ in dashes and marks too.
/// </summary>
internal static class GapPlot
{
    private const int Width = 720, Height = 420, Left = 64, Right = 690, Top = 76, Bottom = 364;
    private const string Ink = "#768390";

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    private static readonly Style[] Styles =
    [
        new("ring", "Cooperating islands", "#3580e8", "none", "m-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0"),
        new("complete", "Cooperating, complete topology", "#a668d8", "12 3 2 3", "m0-6 6 6-6 6-6-6z"),
        new(IslandSetting.Alone, "Islands that work alone", "#d4690e", "8 5", "m-4.5-4.5h9v9h-9z"),
        new(null, "Two islands, same total of iterations", "#1a9a72", "2 4", "m0-6 6 10h-12z"),
    ];

    /// <param name="gaps">The mean gap of each setting, in percent.</param>
    /// <param name="iterations">Per island. Settings of another comparison are left out.</param>
    public static string Draw(IReadOnlyDictionary<IslandSetting, double> gaps, long iterations)
    {
        var lines = Styles.Select(style => (Style: style, Points: PointsOf(style, gaps, iterations)))
            .Where(line => line.Points.Length > 0).ToList();
        (int Islands, double Gap)[] all = [.. lines.SelectMany(line => line.Points)];
        if (all.Length == 0)
        {
            throw new InputException("--plot", $"no setting of {iterations} iterations has run on every instance");
        }

        int[] counts = [.. all.Select(point => point.Islands).Distinct().Order()];
        decimal[] ticks = Ticks(Math.Min(0, all.Min(point => point.Gap)), Math.Max(0.01, all.Max(point => point.Gap)));
        double X(int islands) => Math.Round(counts.Length == 1 ? (Left + Right) / 2
            : Left + 20 + ((Right - Left - 40) * Math.Log((double)islands / counts[0], (double)counts[^1] / counts[0])), 1);
        double Y(double gap) => Math.Round(Bottom - ((Bottom - Top) * (gap - (double)ticks[0]) / (double)(ticks[^1] - ticks[0])), 1);

        XElement plot = Element("svg", ("viewBox", $"0 0 {Width} {Height}"), ("width", Width), ("height", Height), ("role", "img"),
            ("font-family", "system-ui, sans-serif"), ("font-size", 14), ("fill", Ink));
        plot.Add(new XElement(Svg + "title", "Mean gap to the best known solutions against the number of islands"));
        foreach (decimal tick in ticks)
        {
            double y = Y((double)tick);
            plot.Add(Element("path", ("d", $"M{Left} {y}H{Right}"), ("stroke", Ink), ("stroke-opacity", tick == 0 ? 1 : 0.25)));
            plot.Add(Text($"{tick:0.####}%", Left - 8, y + 5, "end"));
        }

        plot.Add(counts.Select(count => Text($"{count}", X(count), Bottom + 20, "middle")));
        plot.Add(Text($"Islands of {iterations:N0} iterations each (logarithmic)", (Left + Right) / 2, Height - 10, "middle"));
        plot.Add(Text("Mean gap", 8, Top - 16, "start"));
        foreach ((int index, (Style style, var points)) in lines.Index())
        {
            (int x, int y) = (120 + (index % 2 * 270), 16 + (index / 2 * 22));
            plot.Add(Line(style, [(x, y), (x + 44, y)]), Marks(style, [(x + 22, y)]), Text(style.Name, x + 52, y + 5, "start"));
        }

        // The first line is drawn last, so that it stays in sight where lines meet.
        foreach ((Style style, var points) in Enumerable.Reverse(lines))
        {
            (double, double)[] places = [.. points.Select(point => (X(point.Islands), Y(point.Gap)))];
            plot.Add(Line(style, places), Marks(style, places));
        }

        return $"{plot}\n";
    }

    /// <summary>A pair stands at the number of islands whose iterations it has.</summary>
    private static (int Islands, double Gap)[] PointsOf(Style style, IReadOnlyDictionary<IslandSetting, double> gaps, long iterations)
    {
        (int Islands, double Gap)[] points =
        [
            .. from mean in gaps
               let islands = (int)Math.Round((double)mean.Key.Islands * mean.Key.Iterations / iterations)
               let wanted = style.Topology is null ? IslandSetting.Pair(islands, iterations) : new(islands, iterations, style.Topology)
               where mean.Key == wanted
               orderby islands
               select (islands, mean.Value),
        ];

        // Two cooperating islands are their own pair, which alone is no comparison.
        return style.Topology is null && points is [(2, _)] ? [] : points;
    }

    /// <summary>Multiples of 1, 2 or 5 times a power of ten that span the range in about six steps or fewer.</summary>
    private static decimal[] Ticks(double low, double high)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10((high - low) / 6)));
        double step = Array.Find([power, 2 * power, 5 * power, 10 * power], size => 6 * size >= (high - low) * (1 - 1e-9));
        int first = (int)Math.Floor(low / step), last = (int)Math.Ceiling(high / step);
        return [.. Enumerable.Range(first, last - first + 1).Select(index => index * (decimal)step)];
    }

    private static XElement Line(Style style, (double X, double Y)[] points) => Element("polyline",
        ("points", string.Join(' ', points.Select(point => $"{point.X},{point.Y}"))),
        ("fill", "none"), ("stroke", style.Colour), ("stroke-width", 2.5), ("stroke-dasharray", style.Dashes));

    private static XElement Marks(Style style, (double X, double Y)[] points) =>
        Element("path", ("d", string.Concat(points.Select(point => $"M{point.X} {point.Y}{style.Mark}"))), ("fill", style.Colour));

    private static XElement Text(string text, double x, double y, string anchor)
    {
        XElement element = Element("text", ("x", x), ("y", y), ("text-anchor", anchor));
        element.Add(text);
        return element;
    }

    private static XElement Element(string name, params (string Name, object Value)[] attributes) =>
        new(Svg + name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)));

    /// <summary>How a line is drawn. The pairs' line has no topology, and a mark is a path relative to its point.</summary>
    private sealed record Style(string? Topology, string Name, string Colour, string Dashes, string Mark);
}
