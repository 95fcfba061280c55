using System.Diagnostics;
using System.Globalization;
using System.Text;
using Islands.Formats;
using Islands.Routing;
using SpreadCheetah;
using SpreadCheetah.Styling;

namespace Islands.Benchmarks;

/// <summary>Reads and validates generated stops in each format. The first read includes compiling, as a command's does.</summary>
internal static class ReadingBenchmark
{
    private static readonly string[] Titles = ["name", "type", "latitude", "longitude", "quantity", "service", "from", "until"];

    public static int Run(string[] args)
    {
        int count = args is [var given] && int.TryParse(given, CultureInfo.InvariantCulture, out int parsed) && parsed > 0
            ? parsed
            : 100_000;
        Problem problem = Generate(count);
        Problem planar = problem with
        {
            Depots = [new Depot { Id = "0", X = 0, Y = 0 }],
            Customers = [.. problem.Customers.Select(OnPlane)],
            Travel = new Travel { Rounding = Rounding.Nearest },
        };

        Console.WriteLine($"{count:N0} stops\n\n| Format | MB | First read, s | Best of 3 more, s |\n|---|---:|---:|---:|");
        Measure("VRPLIB", count, stream => VrplibWriter.Write(planar, stream));
        Measure("JSON", count, stream => ProblemJson.Write(problem, stream));
        Measure("CSV", count, stream => stream.Write(Encoding.UTF8.GetBytes(Csv(problem))));
        Measure("xlsx", count, stream => WriteWorkbookAsync(problem, stream).GetAwaiter().GetResult());
        return 0;
    }

    private static void Measure(string format, int count, Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        byte[] content = stream.ToArray();
        double[] seconds = new double[4];
        for (int run = 0; run < seconds.Length; run++)
        {
            GC.Collect();
            var clock = Stopwatch.StartNew();
            Problem read = ProblemFile.Read(content, format, new ReadOptions { Capacity = [100] });
            seconds[run] = read.Customers.Count == count
                ? clock.Elapsed.TotalSeconds
                : throw new InvalidOperationException($"{format} lost stops.");
        }

        Console.WriteLine($"| {format} | {content.Length / 1e6:F1} | {seconds[0]:F2} | {seconds.Skip(1).Min():F2} |");
    }

    private static Problem Generate(int count)
    {
        var random = new Rng(1);
        return new Problem
        {
            Depots = [new Depot { Id = "Depot", Lat = 50, Lon = 8 }],
            Vehicles = [new Vehicle { Id = "1", Capacity = [100] }],
            Customers =
            [
                .. Enumerable.Range(1, count).Select(number => new Customer
                {
                    Id = $"Customer {number:000000}",
                    Lat = Math.Round(49.5 + random.NextDouble(), 6),
                    Lon = Math.Round(7.5 + random.NextDouble(), 6),
                    Demand = [1 + random.Next(20)],
                    Service = 5,
                    Window = new TimeWindow(360 + random.Next(240), 660 + random.Next(400)),
                }),
            ],
        };
    }

    private static Customer OnPlane(Customer stop) =>
        new() { Id = stop.Id, X = (int?)(stop.Lon * 1e5), Y = (int?)(stop.Lat * 1e5), Demand = stop.Demand };

    private static string Csv(Problem problem)
    {
        IEnumerable<string> rows = problem.Customers.Select(stop =>
            $"{stop.Id},stop,{stop.Lat},{stop.Lon},{stop.Demand[0]},5,{Wording.Clock(stop.Ready)},{Wording.Clock(stop.Due)}");
        return string.Join('\n', rows.Prepend("Depot,depot,50,8,,,,").Prepend(string.Join(',', Titles)));
    }

    private static async Task WriteWorkbookAsync(Problem problem, Stream stream)
    {
        using Spreadsheet book = await Spreadsheet.CreateNewAsync(stream, new SpreadCheetahOptions { WriteCellReferenceAttributes = true });
        StyleId time = book.AddStyle(new Style { Format = NumberFormat.Custom("hh:mm") });
        await book.StartWorksheetAsync("Stops");
        await book.AddHeaderRowAsync(Titles);
        await book.AddRowAsync(new Cell[] { new("Depot"), new("depot"), new(50), new(8) });
        foreach (Customer stop in problem.Customers)
        {
            Cell[] cells =
            [
                new(stop.Id), new("stop"), new(stop.Lat), new(stop.Lon), new(stop.Demand[0]), new(stop.Service),
                new(stop.Ready / 1440, time), new(stop.Due / 1440, time),
            ];
            await book.AddRowAsync(cells);
        }

        await book.FinishAsync();
    }
}
