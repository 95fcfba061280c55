using Islands.Routing;

namespace Islands.Formats;

/// <summary>Writes a problem as VRPLIB, such that every plan costs the same. Ids become node numbers, depots first.</summary>
internal static class VrplibWriter
{
    public static void Write(Problem problem, Stream stream)
    {
        Place[] places = [.. problem.Depots, .. problem.Customers];
        string[] misfits = [.. Misfits(problem, places)];
        if (misfits.Length > 0)
        {
            throw new InputException("", $"VRPLIB cannot hold {string.Join(", ", misfits)}; use .json");
        }

        string type = TypeOf(problem, places);
        bool planar = places.All(place => place.X is not null && place.Y is not null);
        bool implied = planar && problem.Travel.Distances is null
            && VrplibReader.DefaultRounding(type, places) == problem.Travel.Rounding;
        if (!implied && places.Length > Limits.MatrixSize)
        {
            throw new InputException("", "VRPLIB holds these distances only as a matrix, "
                + $"whose limit is {Limits.MatrixSize} locations; use .json");
        }

        using StreamWriter text = TextDecoder.Writer(stream);
        text.WriteLine($"NAME : {SafeText.Clean(problem.Name)}\nTYPE : {type}\nDIMENSION : {places.Length}");
        text.WriteLine(implied ? "EDGE_WEIGHT_TYPE : EUC_2D" : "EDGE_WEIGHT_TYPE : EXPLICIT\nEDGE_WEIGHT_FORMAT : FULL_MATRIX");
        Vehicle[] fleet = WriteFleetHeaders(text, problem);
        if (!implied)
        {
            WriteMatrix(text, new Network(problem), places.Length);
        }

        void Section(string name, bool needed, Func<Place, IEnumerable<double>> values) => WriteSection(text, name, places, needed, values);

        Section("NODE_COORD", planar, place => [place.X!.Value, place.Y!.Value]);
        Section("DEMAND", true, place => Enumerable.Range(0, problem.LoadKinds).Select(kind => (place as Customer)?.MeanDemand(kind) ?? 0));
        Section("BACKHAUL", HasReturns(problem), place => Enumerable.Range(0, problem.LoadKinds)
            .Select(kind => (place as Customer)?.Returns.ElementAtOrDefault(kind) ?? 0));
        Section("RELEASE_TIME", HasReleases(problem), place => [(place as Customer)?.Release ?? 0]);
        Section("SERVICE_TIME", problem.Customers.Any(customer => customer.Service > 0), place => [(place as Customer)?.Service ?? 0]);
        Section("TIME_WINDOW", HasWindows(places), place => [place.Ready, Math.Min(place.Due, JsonNames.Never)]);
        Section("PRIZE", HasPrizes(problem), place => [(place as Customer)?.Prize!.Sum() ?? 0]);
        WriteFleetSections(text, problem, fleet);
        WriteAlternatives(text, problem);
        text.WriteLine($"DEPOT_SECTION\n{string.Join('\n', Enumerable.Range(1, problem.Depots.Count))}\n-1\nEOF");
    }

    private static bool HasWindows(Place[] places) => places.Any(place => place.Window is not null);

    private static bool HasPrizes(Problem problem) => problem.Customers.Any(customer => customer.Prize is not null);

    private static bool HasReturns(Problem problem) => problem.Customers.Any(customer => customer.Returns.Any(load => load > 0));

    private static bool HasReleases(Problem problem) => problem.Customers.Any(customer => customer.Release > 0);

    private static bool HasBackhauls(Problem problem) => problem.StopOrder == StopOrder.Backhauls && HasReturns(problem);

    private static bool LimitsVehicles(Problem problem) => problem.Customers.Any(customer => customer.Vehicles is not null);

    private static string TypeOf(Problem problem, Place[] places) =>
        problem.Vehicles[0].OpenEnd ? "OVRP"
        : HasBackhauls(problem) ? "VRPB"
        : HasReturns(problem) ? "VRPSPD"
        : problem.Vehicles.Any(type => type.Reloads) ? (HasWindows(places) || HasReleases(problem) ? "MTVRPTWR" : "MTVRP")
        : problem.Alternatives.Count > 0 ? "GVRP"
        : problem.Depots.Count > 1 ? (HasWindows(places) ? "MDVRPTW" : "MDVRP")
        : LimitsVehicles(problem) && HasWindows(places) ? "SDVRPTW"
        : problem.Vehicles.Count > 1 ? "HFVRP"
        : HasPrizes(problem) ? (HasWindows(places) ? "PCVRPTW" : "PCVRP")
        : HasWindows(places) ? "VRPTW"
        : "CVRP";

    private static IEnumerable<string> Misfits(Problem problem, Place[] places)
    {
        IReadOnlyList<Vehicle> fleet = problem.Vehicles;
        bool timed = HasWindows(places) || HasReleases(problem) || fleet.Any(type => type.MaxDuration is not null);
        (string Name, bool Used)[] features =
        [
            ("periods", problem.Periods.Count > 0),
            ("uncertainty", problem.Uncertainty is not null),
            ("objectives", problem.Objectives is not [Objective.Cost]),
            ("splitProducts", problem.SplitProducts),
            ("minProfit", problem.MinProfit is not null),
            ("pickup service", problem.Service == ServiceKind.Pickup),
            ("fuel", fleet.Any(type => type.Fuel is not null)),
            ("floors and items", fleet.Any(type => type.Floor is not null) || problem.Customers.Any(customer => customer.Items.Count > 0)),
            ("waitCost", fleet.Any(type => type.WaitCost > 0)),
            ("overtimeCost", fleet.Any(type => type.OvertimeCost is not null)),
            ("maxStops", fleet.Any(type => type.MaxStops is not null)),
            ("skills", fleet.Any(type => type.Skills.Count > 0) || problem.Customers.Any(customer => customer.Skills.Count > 0)),
            ("fixedStart", fleet.Any(type => type.FixedStart)),
            ("openEnd on only some vehicles", fleet.Any(type => type.OpenEnd != fleet[0].OpenEnd)),
            ("lateCost", problem.Customers.Any(customer => customer.LateCost is not null)),
            ("shift", fleet.Any(type => type.Shift is not null)),
            ("endDepot", fleet.Any(type => problem.EndDepotOf(type) != problem.DepotOf(type))),
            ("openStart", fleet.Any(type => type.OpenStart)),
            ("maxDriving", fleet.Any(type => type.MaxDriving is not null)),
            ("durationCost", fleet.Any(type => type.DurationCost > 0)),
            ("drivingCost", fleet.Any(type => type.DrivingCost > 0)),
            ("serviceCost", fleet.Any(type => type.ServiceCost > 0)),
            ("profile", fleet.Any(type => type.Profile is { } name && problem.Travel.Profiles[name] != new TravelProfile())),
            ("speedFactor", fleet.Any(type => type.SpeedFactor != 1)),
            ("breaks", fleet.Any(type => type.Breaks.Count > 0)),
            ("rest", fleet.Any(type => type.Rest is not null)),
            ("windows", problem.Customers.Any(customer => customer.Windows.Count > 0)),
            ("shipments", problem.Shipments.Count > 0),
            ("stopOrder deliveriesFirst", problem.StopOrder == StopOrder.DeliveriesFirst && HasReturns(problem)),
            ("stopOrder backhauls with openEnd", HasBackhauls(problem) && fleet[0].OpenEnd),
            ("a depot's service", problem.Depots.Any(depot => depot.Service > 0)),
            ("divisible", problem.Customers.Any(customer => customer.Divisible)),
            ("setup", problem.Customers.Any(customer => customer.Setup > 0)),
            ("serviceByVehicle", problem.Customers.Any(customer => customer.ServiceByVehicle.Count > 0)),
            ("setupByVehicle", problem.Customers.Any(customer => customer.SetupByVehicle.Count > 0)),
            ("priority", problem.Customers.Any(customer => customer.Priority > 0)),
            ("together", problem.Together.Count > 0),
            ("tolls", problem.Travel.Tolls is not null),
            ("traffic", problem.Travel.Traffic is not null),
            ("a prize on only some customers", HasPrizes(problem) && problem.Customers.Any(customer => customer.Prize is null)),
            ("lat and lon", places.Any(place => place.Lat is not null)),
            ("durations or a speed", timed && (problem.Travel.Durations is not null || problem.Travel.Speed is not (null or 1))),
            ("missing roads", problem.Travel is { Distances.Range.HasGaps: true } or { Durations.Range.HasGaps: true }),
        ];
        return features.Where(feature => feature.Used).Select(feature => feature.Name);
    }

    /// <summary>Returns the vehicles that need a row each: none, where headers say it all.</summary>
    private static Vehicle[] WriteFleetHeaders(StreamWriter text, Problem problem)
    {
        if (problem.Vehicles is [{ FixedCost: 0, DistanceCost: 1, MaxDistance: null } only] && problem.DepotOf(only) == 0
            && !only.Reloads && !LimitsVehicles(problem))
        {
            text.WriteLine($"CAPACITY : {Numbers.Join(" ", only.Capacity)}");
            text.Write(only.Count is { } count ? $"VEHICLES : {count}\n" : "");
            text.Write(only.MaxDuration is { } limit ? $"DISTANCE : {Numbers.Text(limit)}\n" : "");
            return [];
        }

        var types = problem.Vehicles.ToDictionary(type => type.Id);
        Vehicle[] fleet = [.. FleetNumbering.Of(problem).Select(id => types[id])];
        text.WriteLine($"VEHICLES : {fleet.Length}");
        if (fleet.Length > 0 && fleet[0].MaxDuration is { } shared && fleet.All(vehicle => vehicle.MaxDuration == shared))
        {
            text.WriteLine($"VEHICLES_MAX_DURATION : {Numbers.Text(shared)}");
        }

        return fleet;
    }

    private static void WriteFleetSections(StreamWriter text, Problem problem, Vehicle[] fleet)
    {
        void Section(string name, Func<Vehicle, bool> needs, Func<Vehicle, IEnumerable<double>> values) =>
            WriteSection(text, name, fleet, fleet.Any(needs), values);

        Section("CAPACITY", _ => true, vehicle => vehicle.Capacity);
        Section("VEHICLES_DEPOT", _ => problem.Depots.Count > 1, vehicle => [problem.DepotOf(vehicle) + 1]);
        Section("VEHICLES_FIXED_COST", vehicle => vehicle.FixedCost != 0, vehicle => [vehicle.FixedCost]);
        Section("VEHICLES_UNIT_DISTANCE_COST", vehicle => vehicle.DistanceCost != 1, vehicle => [vehicle.DistanceCost]);
        Section(
            "VEHICLES_MAX_DURATION",
            vehicle => vehicle.MaxDuration != fleet[0].MaxDuration,
            vehicle => [vehicle.MaxDuration ?? JsonNames.Never]);
        Section("VEHICLES_MAX_DISTANCE", vehicle => vehicle.MaxDistance is not null, vehicle => [vehicle.MaxDistance ?? JsonNames.Never]);
        Section(
            "VEHICLES_RELOAD_DEPOT",
            vehicle => vehicle.Reloads,
            vehicle => vehicle.ReloadAt.Select(id => problem.IndexOfDepot(id) + 1.0));
        Section(
            "VEHICLES_MAX_RELOADS",
            vehicle => vehicle.MaxReloads is not null && problem.Vehicles.Any(type => type.Reloads),
            vehicle => [vehicle.MaxReloads ?? JsonNames.Never]);
        Section("VEHICLES_ALLOWED_CLIENTS", _ => LimitsVehicles(problem), vehicle => problem.Customers.Index()
            .Where(customer => customer.Item.Vehicles?.Contains(vehicle.Id) != false)
            .Select(customer => problem.Depots.Count + customer.Index + 1.0));
    }

    private static void WriteAlternatives(StreamWriter text, Problem problem)
    {
        if (problem.Alternatives.Count > 0)
        {
            var nodes = problem.Customers.Index().ToDictionary(entry => entry.Item.Id, entry => problem.Depots.Count + entry.Index + 1.0);
            WriteSection(text, "MUTUALLY_EXCLUSIVE_GROUP", problem.Alternatives.ToArray(), true, group => group.Select(id => nodes[id]));
        }
    }

    private static void WriteSection<T>(StreamWriter text, string name, T[] rows, bool needed, Func<T, IEnumerable<double>> values)
    {
        if (!needed)
        {
            return;
        }

        text.WriteLine($"{name}_SECTION");
        for (int row = 0; row < rows.Length; row++)
        {
            text.WriteLine($"{row + 1} {Numbers.Join(" ", values(rows[row]))}");
        }
    }

    private static void WriteMatrix(StreamWriter text, Network network, int size)
    {
        text.WriteLine("EDGE_WEIGHT_SECTION");
        for (int from = 0; from < size; from++)
        {
            text.WriteLine(Numbers.Join(" ", Enumerable.Range(0, size).Select(to => network.Distance(from, to))));
        }
    }
}
