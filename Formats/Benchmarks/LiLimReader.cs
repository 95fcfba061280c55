using Islands.Routing;

namespace Islands.Formats;

/// <summary>Li and Lim's pickup and delivery format: the fleet, and a row per node, the depot first, that names its other end.</summary>
internal static class LiLimReader
{
    /// <summary>The set ranks plans by their vehicles first, and no plan of it is this long.</summary>
    private const double FixedCost = 100_000;

    /// <summary>The format has no keyword: a line of three numbers is followed by a longer one.</summary>
    public static bool Recognises(string text)
    {
        var lines = new LineReader(text);
        return NumbersOnNextLine(lines) == 3 && NumbersOnNextLine(lines) > 3;
    }

    public static Source Read(string text, string name)
    {
        var lines = new LineReader(text);
        lines.NextLine();
        int fleetLine = lines.Number;
        var vehicle = new Vehicle
        {
            Id = "1",
            Count = lines.ReadWhole("the number of vehicles", 1),
            Capacity = [lines.ReadNumber("the capacity")],
            FixedCost = FixedCost,
        };

        // The set does not use its speed, which is 0 in some files.
        lines.ReadNumber("the speed");
        List<Node> nodes = ReadNodes(lines);
        CheckPairs(nodes);
        Node[] pickups = [.. nodes.Where(node => node.Delivery != 0)];
        Customer depot = nodes[0].Place;
        var problem = new Problem
        {
            Depots = [new Depot { Id = depot.Id, X = depot.X, Y = depot.Y, Window = depot.Window }],
            Customers = [.. nodes.Skip(1).Select(node => node.Place)],
            Shipments = [.. pickups.Select(node => node.ToShipment())],
            Vehicles = [vehicle],
        };
        return new Source(problem, name, path => path.OnLine(path.List switch
        {
            "customers" => nodes[path.Index + 1].Line,
            "shipments" => pickups[path.Index].Line,
            "depots" => nodes[0].Line,
            _ => fleetLine,
        }));
    }

    /// <summary>0 where the line holds anything else.</summary>
    private static int NumbersOnNextLine(LineReader lines)
    {
        if (!lines.NextLine() || lines.Rest.ContainsAny(",;"))
        {
            return 0;
        }

        int count = 0;
        for (; lines.StartsWithNumber; count++)
        {
            lines.Word();
        }

        return lines.HasWord ? 0 : count;
    }

    private static List<Node> ReadNodes(LineReader lines)
    {
        List<Node> nodes = [];
        while (lines.NextLine() && lines.Rest is not ("EOF" or "-1"))
        {
            if (nodes.Count > Limits.Customers)
            {
                throw lines.Error($"there are more customers than the limit of {Limits.Customers}");
            }

            (int number, double x, double y) = (lines.ReadWhole("the node's number"), lines.ReadNumber("x"), lines.ReadNumber("y"));
            double load = lines.ReadNumber("the demand");
            var window = new TimeWindow(lines.ReadNumber("the ready time"), lines.ReadNumber("the due date"));
            double service = lines.ReadNumber("the service time");
            (int pickup, int delivery) = (lines.ReadWhole("the pickup's number"), lines.ReadWhole("the delivery's number"));
            lines.ExpectEnd("the delivery's number");
            var place = new Customer { Id = Numbers.Text(number), X = x, Y = y, Window = window, Service = service };
            nodes.Add(new Node(lines.Number, number, place, load, pickup, delivery));
        }

        return nodes[0] is not { Number: 0, Load: 0, Pickup: 0, Delivery: 0 }
            ? throw nodes[0].Error("the first row is the depot, whose number, demand, pickup and delivery must be 0")
            : nodes.Count == 1 ? throw nodes[0].Error("the file is cut short after the depot")
            : nodes;
    }

    /// <summary>Each pair is stated twice, once in each of its rows, and the two must agree.</summary>
    private static void CheckPairs(List<Node> nodes)
    {
        Dictionary<int, Node> numbered = [];
        if (nodes.Find(node => !numbered.TryAdd(node.Number, node)) is { } repeated)
        {
            throw repeated.Error($"node {repeated.Number} is given twice, first on line {numbered[repeated.Number].Line}");
        }

        foreach (Node node in nodes.Skip(1))
        {
            bool isPickup = node.Delivery != 0;
            if (isPickup == (node.Pickup != 0))
            {
                throw node.Error($"node {node.Number} must name either its pickup or its delivery, and have 0 for the other");
            }

            (string own, string role, int named) = isPickup ? ("pickup", "delivery", node.Delivery) : ("delivery", "pickup", node.Pickup);
            if (!numbered.TryGetValue(named, out Node? other))
            {
                throw node.Error($"its {role} {named} is not a node of this file, which may be cut short");
            }

            if ((isPickup ? other.Pickup : other.Delivery) != node.Number)
            {
                throw node.Error($"its {role} {named}, on line {other.Line}, does not name node {node.Number} as its {own}");
            }

            if (!isPickup && node.Load != -other.Load)
            {
                throw node.Error($"the demand must be {Numbers.Text(0 - other.Load)}, to match the pickup on line {other.Line}, "
                    + $"but is {Numbers.Text(node.Load)}");
            }
        }
    }

    /// <param name="Pickup">At a delivery, the number of its pickup. Otherwise 0.</param>
    /// <param name="Delivery">At a pickup, the number of its delivery. Otherwise 0.</param>
    private sealed record Node(int Line, int Number, Customer Place, double Load, int Pickup, int Delivery)
    {
        public Shipment ToShipment() => new() { Pickup = Place.Id, Delivery = Numbers.Text(Delivery), Load = [Load] };

        public InputException Error(string cause) => new($"line {Line}", cause);
    }
}
