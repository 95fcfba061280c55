using Islands.Routing;

namespace Islands.Formats;

/// <summary>The vehicles of a VRPLIB file. Those alike in every field form a type, named after the first of them.</summary>
internal sealed class VrplibFleet
{
    private const string AllowedClients = "VEHICLES_ALLOWED_CLIENTS";
    private const string ReloadDepots = "VEHICLES_RELOAD_DEPOT";

    private static readonly Dictionary<string, string> Keywords = new()
    {
        ["capacity"] = "CAPACITY",
        ["depot"] = "VEHICLES_DEPOT",
        ["fixedCost"] = "VEHICLES_FIXED_COST",
        ["distanceCost"] = "VEHICLES_UNIT_DISTANCE_COST",
        ["maxDuration"] = "VEHICLES_MAX_DURATION",
        ["maxDistance"] = "VEHICLES_MAX_DISTANCE",
        ["vehicles"] = AllowedClients,
        ["reloadAt"] = ReloadDepots,
        ["maxReloads"] = "VEHICLES_MAX_RELOADS",
    };

    private readonly VrplibText _file;
    private readonly List<int> _firstOfType = [];

    public VrplibFleet(VrplibText file, Depot[] depots, bool isTour, bool openEnd)
    {
        _file = file;
        int? count = (int?)file.Header("VEHICLES")?.Numbers[0] ?? (isTour ? 1 : null);
        VrplibSection[] sections = [.. Keywords.Values.Select(file.Section).OfType<VrplibSection>()];
        if (sections.Length == 0)
        {
            _firstOfType.Add(0);
            Types = [Describe(0, depots, isTour) with { Count = count, OpenEnd = openEnd }];
            return;
        }

        int size = count ?? sections[0].Rows;
        foreach (VrplibSection section in sections)
        {
            if (section.Rows is 0 or > FileLimits.NumberedVehicles)
            {
                throw section.Error($"{section.Name} must have from 1 to {FileLimits.NumberedVehicles} rows");
            }

            section.Index("vehicle", 1, size, section.Name switch
            {
                "CAPACITY_SECTION" => LoadKinds(file),
                $"{AllowedClients}_SECTION" or $"{ReloadDepots}_SECTION" => null,
                _ => 1,
            });
        }

        var alike = Enumerable.Range(0, size).GroupBy(
            index => string.Join(';', sections.Select(section => Numbers.Join(" ", section[index].ToArray()))));
        string[] numbered = new string[size];
        foreach (IGrouping<string, int> group in alike)
        {
            Vehicle type = Describe(group.First(), depots, isTour) with { Count = group.Count(), OpenEnd = openEnd };
            Types.Add(type);
            _firstOfType.Add(group.First());
            foreach (int index in group)
            {
                numbered[index] = type.Id;
            }
        }

        Numbered = Types.Count > 1 ? numbered : null;
    }

    public List<Vehicle> Types { get; } = [];

    /// <summary>The type of each vehicle, where there are several.</summary>
    public string[]? Numbered { get; }

    public static int LoadKinds(VrplibText file) => file.Section("CAPACITY") is { Rows: > 0 } section
        ? Math.Max(1, section.Row(0).Length - 1)
        : file.Header("CAPACITY")?.Numbers.Length ?? 1;

    /// <summary>The types that may serve each node, counted from 0. Null where the file allows all vehicles everywhere.</summary>
    public List<string>[]? AllowedTypes(int firstNode, int nodes)
    {
        if (_file.Section(AllowedClients) is not { } section)
        {
            return null;
        }

        List<string>[] allowed = [.. Enumerable.Range(0, nodes).Select(_ => new List<string>())];
        foreach ((Vehicle type, int vehicle) in Types.Zip(_firstOfType))
        {
            foreach (double client in section[vehicle].ToArray().Distinct())
            {
                if (!double.IsInteger(client) || client < firstNode || client >= firstNode + nodes)
                {
                    throw new InputException(
                        $"line {section.LineOf(vehicle)}", $"client {Numbers.Text(client)} is not a node of this file");
                }

                allowed[(int)client - firstNode].Add(type.Id);
            }
        }

        return allowed;
    }

    public int? LineOf(int type, string field) => LineOfVehicle(_firstOfType[type], field);

    private int? LineOfVehicle(int vehicle, string field)
    {
        string keyword = Keywords.GetValueOrDefault(field, "VEHICLES");
        return _file.Section(keyword)?.LineOf(vehicle)
            ?? (_file.Header(keyword) ?? (field == "maxDuration" ? _file.Header("DISTANCE") : null))?.Line;
    }

    private Vehicle Describe(int index, Depot[] depots, bool isTour)
    {
        double[]? Field(string name) => _file.Section(Keywords[name])?[index].ToArray() ?? _file.Header(Keywords[name])?.Numbers;
        double? Limit(string name) => Field(name)?[0] is < JsonNames.Never and var limit ? limit : null;

        return new Vehicle
        {
            Id = Numbers.Text(index + 1),
            Depot = Field("depot") is [var depot] ? Numbers.Text(depot) : depots[0].Id,
            Capacity = Field("capacity") ?? (isTour ? [1] : throw _file.Missing("CAPACITY")),
            FixedCost = Field("fixedCost")?[0] ?? 0,
            DistanceCost = Field("distanceCost")?[0] ?? 1,
            MaxDuration = new[] { _file.Header("DISTANCE")?.Numbers[0], Limit("maxDuration") }.Min(),
            MaxDistance = Limit("maxDistance"),
            ReloadAt = [.. (Field("reloadAt") ?? []).Distinct().Select(Numbers.Text)],
            MaxReloads = Limit("maxReloads") is not { } most ? null
                : double.IsInteger(most) ? (int)most
                : throw new InputException(
                    $"line {LineOfVehicle(index, "maxReloads")}", $"a number of reloads must be whole, not {Numbers.Text(most)}"),
        };
    }
}
