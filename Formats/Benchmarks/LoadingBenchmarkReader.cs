using Islands.Routing;

namespace Islands.Formats;

/// <summary>The 2L-CVRP text of Iori and others. Its "height" is the floor's length, and its distances are not rounded.</summary>
internal static class LoadingBenchmarkReader
{
    public static bool Recognises(string text)
    {
        var lines = new LineReader(text);
        return lines.NextLine() && IsLabel(lines, "Instance") && (!lines.NextLine() || IsLabel(lines, "Class"));
    }

    public static Source Read(string text, string name)
    {
        var lines = new LineReader(text);
        string title = ReadLabelled(lines, "Instance");
        ReadLabelled(lines, "Class");
        int customers = ReadCount(lines, "the number of customers", Limits.Customers);
        int vehicles = ReadCount(lines, "the number of vehicles", int.MaxValue);
        int items = ReadCount(lines, "the number of items", int.MaxValue);
        int itemsLine = lines.Number;

        ExpectHeading(lines, "Capacity - height - width of vehicles");
        lines.ExpectLine("the capacity");
        int fleetLine = lines.Number;
        var vehicle = new Vehicle
        {
            Id = "1",
            Count = vehicles,
            Capacity = [lines.ReadNumber("the capacity")],
            Floor = new Floor(lines.ReadNumber("the vehicles' height"), lines.ReadNumber("the vehicles' width")),
        };
        lines.ExpectEnd("the vehicles' width");

        (List<Customer> nodes, List<int> nodeLines) = ReadRows(lines, "Node - x - y - demand", customers, node => new Customer
        {
            Id = Numbers.Text(node),
            X = lines.ReadNumber("x"),
            Y = lines.ReadNumber("y"),
            Demand = [lines.ReadNumber("the demand")],
        });
        (List<List<Item>> goods, List<int> goodsLines) =
            ReadRows(lines, "Node - number of items - h - w for each item", customers, _ => ReadItems(lines));
        if (lines.NextLine())
        {
            throw lines.Error($"there are more rows than the {customers} customers that the file announces");
        }

        if (goods[0].Count > 0 || nodes[0].Demand[0] != 0)
        {
            int line = goods[0].Count > 0 ? goodsLines[0] : nodeLines[0];
            throw new InputException($"line {line}", "node 0 is the depot, which has no demand and no items");
        }

        if (goods.Sum(list => list.Count) is var listed && listed != items)
        {
            throw new InputException($"line {itemsLine}", $"the file announces {items} items, but lists {listed}");
        }

        var problem = new Problem
        {
            Name = title,
            Depots = [new Depot { Id = "0", X = nodes[0].X, Y = nodes[0].Y }],
            Customers = [.. nodes.Zip(goods, (node, list) => node with { Items = list }).Skip(1)],
            Vehicles = [vehicle],
        };
        return new Source(problem, name, path => path.OnLine(path.List switch
        {
            "customers" => (path.Field == "items" ? goodsLines : nodeLines)[path.Index + 1],
            "depots" => nodeLines[0],
            _ => fleetLine,
        }));
    }

    private static bool IsLabel(LineReader lines, string label) =>
        lines.Rest.StartsWith(label, StringComparison.OrdinalIgnoreCase) && lines.Rest[label.Length..].TrimStart() is [':', ..];

    private static string ReadLabelled(LineReader lines, string label)
    {
        lines.ExpectLine($"\"{label}:\"");
        lines.SkipPast(':');
        return lines.Rest.ToString();
    }

    private static int ReadCount(LineReader lines, string what, int limit)
    {
        lines.ExpectLine(what);
        return lines.ReadWhole(what, 0, limit);
    }

    private static void ExpectHeading(LineReader lines, string heading)
    {
        lines.ExpectLine($"\"{heading}\"");
        if (!lines.Rest.StartsWith(heading.Split(' ')[0], StringComparison.OrdinalIgnoreCase))
        {
            throw lines.Error($"expected \"{heading}\", not {SafeText.Quote(lines.Rest)}");
        }
    }

    private static (List<T> Rows, List<int> Lines) ReadRows<T>(LineReader lines, string heading, int customers, Func<int, T> read)
    {
        ExpectHeading(lines, heading);
        (List<T> rows, List<int> numbers) = ([], []);
        for (int node = 0; node <= customers; node++)
        {
            lines.ExpectLine($"node {node}");
            if (!lines.StartsWithNumber || lines.ReadWhole("the node") != node)
            {
                throw lines.Error($"expected the row of node {node}, of nodes 0 to {customers}");
            }

            rows.Add(read(node));
            numbers.Add(lines.Number);
            lines.ExpectEnd($"the values of node {node}");
        }

        return (rows, numbers);
    }

    private static List<Item> ReadItems(LineReader lines)
    {
        List<Item> items = [];
        for (int left = lines.ReadWhole("the number of items"); left > 0; left--)
        {
            items.Add(new Item(lines.ReadNumber("an item's height"), lines.ReadNumber("an item's width")));
        }

        return items;
    }
}
