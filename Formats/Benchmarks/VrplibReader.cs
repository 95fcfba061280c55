using Islands.Routing;

namespace Islands.Formats;

/// <summary>Turns the sections of a VRPLIB or TSPLIB file into a problem.</summary>
internal sealed class VrplibReader
{
    // Types whose rules would be lost silently, since they need no section of their own.
    private static readonly string[] OtherTypes = ["SDVRP", "PDPTW", "SOP", "HCP", "TOUR"];

    private readonly VrplibText _file;
    private readonly string _type;
    private readonly int _size;
    private readonly int _firstNode;
    private readonly VrplibSection? _coordinates;
    private readonly VrplibSection? _demands;
    private readonly VrplibSection? _returns;
    private readonly VrplibSection? _releases;
    private readonly VrplibSection? _services;
    private readonly VrplibSection? _windows;
    private readonly VrplibSection? _prizes;
    private readonly VrplibSection? _groups;
    private readonly VrplibSection? _weights;

    private VrplibReader(VrplibText file)
    {
        _file = file;
        _type = file.Header("TYPE")?.Word ?? "CVRP";
        if (OtherTypes.Contains(_type))
        {
            throw file.Header("TYPE")!.Error($"problems of TYPE {_type} are not supported");
        }

        _size = (int)(file.Header("DIMENSION") ?? throw file.Missing("DIMENSION")).Numbers[0];
        VrplibSection? numbered = file.Section("NODE_COORD") ?? file.Section("DEMAND");
        _firstNode = numbered is { Values: [0, ..] } ? 0 : 1;
        _coordinates = Nodes("NODE_COORD", 2) ?? (IsExplicit ? Nodes("DISPLAY_DATA", 2) : throw file.Missing("NODE_COORD_SECTION"));
        _weights = IsExplicit ? file.Section("EDGE_WEIGHT") ?? throw file.Missing("EDGE_WEIGHT_SECTION") : null;
        _demands = Nodes("DEMAND", VrplibFleet.LoadKinds(file));
        _returns = Nodes("BACKHAUL", VrplibFleet.LoadKinds(file));
        _releases = Nodes("RELEASE_TIME", 1);
        _groups = file.Section("MUTUALLY_EXCLUSIVE_GROUP") is { } groups ? groups.Index("group", 1, groups.Rows, width: null) : null;
        _services = Nodes("SERVICE_TIME", 1);
        _windows = Nodes("TIME_WINDOW", 2);
        _prizes = Nodes("PRIZE", 1);
        CheckComplete();
    }

    private bool IsTour => _type is "TSP" or "ATSP";

    private string Metric => _file.Header("EDGE_WEIGHT_TYPE")?.Word ?? (_file.Section("EDGE_WEIGHT") is null ? "EUC_2D" : "EXPLICIT");

    private bool IsExplicit => Metric == "EXPLICIT";

    public static Source Read(string text, string name) => new VrplibReader(new VrplibText(text)).Read(name);

    /// <summary>The rounding under which the published costs of a set were computed.</summary>
    public static Rounding DefaultRounding(string type, IEnumerable<Place> places) => type switch
    {
        "VRPTW" or "CVRPTW" or "PCVRPTW" or "MTVRPTWR" => Rounding.Tenths,
        "HFVRP" or "MDVRPTW" or "SDVRPTW" => Rounding.None,
        "TSP" => Rounding.Nearest,
        _ => places.All(place => double.IsInteger(place.X ?? 0) && double.IsInteger(place.Y ?? 0)) ? Rounding.Nearest : Rounding.None,
    };

    /// <summary>The section without which a file of this type would be read as a simpler problem.</summary>
    private static string? SectionOfType(string type) => type switch
    {
        "VRPB" or "VRPSPD" => "BACKHAUL",
        "MTVRP" or "MTVRPTW" => "VEHICLES_RELOAD_DEPOT",
        "GVRP" => "MUTUALLY_EXCLUSIVE_GROUP",
        _ => null,
    };

    private VrplibSection? Nodes(string name, int width) => _file.Section(name)?.Index("node", _firstNode, _size, width);

    private void CheckComplete()
    {
        if (Metric is not ("EUC_2D" or "EXACT_2D" or "EXPLICIT") && !TsplibMetric.Knows(Metric))
        {
            throw _file.Header("EDGE_WEIGHT_TYPE")!.Error(
                $"EDGE_WEIGHT_TYPE {SafeText.Quote(Metric)} is not supported; use EUC_2D, EXACT_2D, CEIL_2D, ATT, GEO or EXPLICIT");
        }

        if (TsplibMetric.Knows(Metric) && _size > Limits.MatrixSize)
        {
            throw _file.Header("EDGE_WEIGHT_TYPE")!.Error($"{Metric} distances are held in a matrix, and {VrplibMatrix.OverLimit(_size)}");
        }

        if (!IsExplicit && _file.Section("EDGE_WEIGHT") is { } unused)
        {
            throw unused.Error("EDGE_WEIGHT_SECTION needs EDGE_WEIGHT_TYPE : EXPLICIT");
        }

        if (_weights is not null)
        {
            VrplibMatrix.CheckCount(_file, _weights, _size);
        }

        if (_demands is null && !IsTour)
        {
            throw _file.Missing("DEMAND_SECTION");
        }

        if (SectionOfType(_type) is { } needed && _file.Section(needed) is null)
        {
            throw _file.Missing($"{needed}_SECTION, which TYPE {_type} needs,");
        }
    }

    private Source Read(string name)
    {
        int[] depotNodes = DepotNodes();
        HashSet<int> isDepot = [.. depotNodes];
        int[] customerNodes = [.. Enumerable.Range(0, _size).Where(node => !isDepot.Contains(node))];
        Depot[] depots = [.. depotNodes.Select(ReadDepot)];
        double service = _file.Header("SERVICE_TIME")?.Numbers[0] ?? 0;
        var fleet = new VrplibFleet(_file, depots, IsTour, openEnd: _type == "OVRP");
        List<string>[]? allowed = fleet.AllowedTypes(_firstNode, _size);
        Customer[] customers = [.. customerNodes.Select(node => ReadCustomer(node, service, allowed?[node]))];
        var problem = new Problem
        {
            Name = _file.Header("NAME")?.Text ?? "",
            Depots = depots,
            Customers = customers,
            Vehicles = fleet.Types,
            NumberedVehicles = fleet.Numbered,
            StopOrder = _type == "VRPB" ? StopOrder.Backhauls : StopOrder.Any,
            Alternatives = [.. Enumerable.Range(0, _groups?.Rows ?? 0).Select(ReadGroup)],
            Travel = ReadTravel([.. depotNodes, .. customerNodes], [.. depots, .. customers]),
        };
        return new Source(problem, name, path => (path switch
        {
            { List: "depots", Index: >= 0 } => LineOf(depotNodes[path.Index], path.Field),
            { List: "customers", Index: >= 0 } => LineOf(customerNodes[path.Index], path.Field),
            { List: "vehicles", Index: >= 0 } => fleet.LineOf(path.Index, path.Field),
            { List: "alternatives", Index: >= 0 } => _groups?.LineOf(path.Index),
            { List: "stopOrder" } => _file.Header("TYPE")?.Line,
            { List: "travel" } => _weights?.Line,
            _ => _file.Header("DIMENSION")!.Line,
        }) is { } line ? path.OnLine(line) : null);
    }

    private Travel ReadTravel(int[] nodes, Place[] places) =>
        _weights is not null ? new Travel { Distances = VrplibMatrix.Read(_file, _weights, nodes) }
        : TsplibMetric.Knows(Metric) ? new Travel { Distances = TsplibMetric.Matrix(Metric, places) }
        : new Travel { Rounding = Metric == "EXACT_2D" ? Rounding.None : DefaultRounding(_type, places) };

    private int? LineOf(int node, string field) => field switch
    {
        "demand" => _demands?.LineOf(node),
        "returns" => _returns?.LineOf(node),
        "release" => _releases?.LineOf(node),
        "service" => _services?.LineOf(node) ?? _file.Header("SERVICE_TIME")?.Line,
        "window" => _windows?.LineOf(node),
        "prize" => _prizes?.LineOf(node),
        _ => (_coordinates ?? _demands)?.LineOf(node),
    };

    private int[] DepotNodes()
    {
        if (_file.Section("DEPOT") is not { } section)
        {
            return _file.HasEof || IsTour ? [0] : throw _file.Missing("DEPOT_SECTION");
        }

        ReadOnlySpan<double> numbers = section.Values is [.. var listed, -1] ? listed : section.Values;
        if (numbers.IsEmpty || numbers.Length > Limits.Depots)
        {
            throw section.Error($"DEPOT_SECTION must name from 1 to {Limits.Depots} depots");
        }

        int[] nodes = new int[numbers.Length];
        for (int i = 0; i < nodes.Length; i++)
        {
            double node = numbers[i] - _firstNode;
            bool known = double.IsInteger(node) && node >= 0 && node < _size;
            if (!known || numbers[..i].Contains(numbers[i]))
            {
                string fault = known ? "is given twice" : "is not a node of this file";
                throw new InputException($"line {section.LineOfValue(i)}", $"depot {Numbers.Text(numbers[i])} {fault}");
            }

            nodes[i] = (int)node;
        }

        return nodes;
    }

    private Depot ReadDepot(int node)
    {
        foreach (var (section, what) in new[] { (_demands, "demand"), (_returns, "backhaul"), (_releases, "release time") })
        {
            if (section is not null && section[node].ContainsAnyExcept(0))
            {
                throw new InputException($"line {section.LineOf(node)}", $"the {what} of a depot must be 0");
            }
        }

        string id = Numbers.Text(node + _firstNode);
        return new Depot { Id = id, X = _coordinates?[node][0], Y = _coordinates?[node][1], Window = Window(node) };
    }

    private string[] ReadGroup(int group) => [.. _groups![group].ToArray().Select(Numbers.Text)];

    private Customer ReadCustomer(int node, double service, List<string>? vehicles) => new()
    {
        Id = Numbers.Text(node + _firstNode),
        X = _coordinates?[node][0],
        Y = _coordinates?[node][1],
        Window = Window(node),
        Demand = _demands?[node].ToArray() ?? [],
        Returns = _returns is not null && _returns[node].ContainsAnyExcept(0) ? _returns[node].ToArray() : [],
        Release = _releases?[node][0] ?? 0,
        Service = _services?[node][0] ?? service,
        Prize = _prizes?[node].ToArray(),
        Vehicles = vehicles,
    };

    private TimeWindow? Window(int node) => _windows is null
        ? null
        : new TimeWindow(_windows[node][0], _windows[node][1] >= JsonNames.Never ? double.PositiveInfinity : _windows[node][1]);
}
