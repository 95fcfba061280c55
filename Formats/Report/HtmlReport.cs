using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Islands.Routing;

namespace Islands.Formats;

/// <summary>Writes a result as one HTML file that needs no network: its scripts, styles and data are all inside.</summary>
internal static partial class HtmlReport
{
    /// <summary>Writes the report. Only with a <paramref name="tileUrl"/> may the page ask any host for anything.</summary>
    public static void Write(
        Stream stream, Problem problem, Result result, IReadOnlyList<TracePoint> trace, IReadOnlyList<SweepPoint> sweep, string? tileUrl)
    {
        string tileSource = tileUrl is null ? "" : CheckTileUrl(tileUrl);
        SortedDictionary<string, byte[]> assets = WebAssets.Of(typeof(HtmlReport).Assembly);
        string styles = string.Concat(WebAssets.StyleSheets.Select(name => Encoding.UTF8.GetString(assets[name])));

        // The import map holds every module as a data URL, so the sources run unchanged and need no bundler.
        string importMap = JsonSerializer.Serialize(new
        {
            imports = assets
                .Where(asset => asset.Key.EndsWith(".js", StringComparison.Ordinal))
                .ToDictionary(asset => asset.Key, asset => $"data:text/javascript;base64,{Convert.ToBase64String(asset.Value)}"),
        });
        const string Start = """import "web/report/main.js";""";
        string policy = $"default-src 'none'; script-src data: {WebAssets.HashSource(importMap)} {WebAssets.HashSource(Start)}; "
            + $"style-src {WebAssets.HashSource(styles)}; img-src data: {tileSource}; base-uri 'none'; form-action 'none'";

        WriteText(stream, $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="{policy}">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>Islands</title>
            <link rel="icon" href="data:image/svg+xml;base64,{Convert.ToBase64String(assets["web/styles/icon.svg"])}">
            <style>{styles}</style>
            </head>
            <body>
            <main><noscript>This report needs JavaScript to draw its map and charts.</noscript></main>
            <footer>Planned with Islands. Drawn with Leaflet and Chart.js.</footer>

            """);
        Problem withoutMatrices = problem with { Travel = problem.Travel.WithoutMatrices() };
        WriteData(stream, "problem", json => ProblemJson.Write(withoutMatrices, json));
        WriteData(stream, "result", json => ResultJson.Write(StoredResult.Completed(result, problem), json));
        WriteData(stream, "run", json => RunJson.Write(json, result, trace, sweep, tileUrl));
        WriteText(stream, $"""
            <script type="importmap">{importMap}</script>
            <script type="module">{Start}</script>
            </body>
            </html>

            """);
    }

    /// <summary>Refuses an address that is no tile template. Returns its server, as a source for the content security policy.</summary>
    public static string CheckTileUrl(string tileUrl)
    {
        Match match = TileTemplate().Match(tileUrl);
        bool Has(string part) => tileUrl.Contains(part, StringComparison.Ordinal);
        return match.Success && Has("{z}") && Has("{x}") && (Has("{y}") || Has("{-y}"))
            ? match.Groups["server"].Value.Replace("{s}", "*", StringComparison.Ordinal)
            : throw new InputException("--tiles", "expected an address such as https://tiles.example.org/{z}/{x}/{y}.png");
    }

    [GeneratedRegex(@"^(?<server>https?://(\{s\}\.)?[A-Za-z0-9.-]+(:[0-9]{1,5})?)/([^{}\s]|\{([zxysr]|-y)\})*\z")]
    private static partial Regex TileTemplate();

    /// <summary>Embeds JSON. It can hold "&lt;" only inside strings; escaping that keeps any text from ending the element.</summary>
    private static void WriteData(Stream stream, string name, Action<Stream> write)
    {
        using var json = new MemoryStream();
        write(json);
        WriteText(stream, $"""<script type="application/json" id="{name}-data">""");
        ReadOnlySpan<byte> rest = json.ToArray();
        for (int next; (next = rest.IndexOf((byte)'<')) >= 0; rest = rest[(next + 1)..])
        {
            stream.Write(rest[..next]);
            stream.Write("\\u003c"u8);
        }

        stream.Write(rest);
        WriteText(stream, "</script>\n");
    }

    private static void WriteText(Stream stream, string text) => stream.Write(Encoding.UTF8.GetBytes(text));
}
