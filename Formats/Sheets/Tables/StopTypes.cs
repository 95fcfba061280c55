using Islands.Routing;

namespace Islands.Formats;

internal enum StopType
{
    Delivery,
    Pickup,
    Depot,
}

/// <summary>Tells the depots from the customers, by the column "type".</summary>
internal static class StopTypes
{
    private const int MostListed = 8;

    private static readonly HashSet<string> Pickups = CellText.Keys("pickup, collection");

    /// <summary>These mark a depot only where no row says "depot", since a warehouse may as well be a customer.</summary>
    private static readonly HashSet<string> OtherDepots = CellText.Keys(
        "warehouse, hub, base, yard, distribution centre, distribution center, dc, "
            + "lager, betriebshof, entrepôt, almacén, depósito, magazijn");

    private static readonly HashSet<string> Deliveries = CellText.Keys("""
        , delivery, deliver, stop, customer, client, drop, drop off, order, job, visit, shop, store,
        lieferung, zustellung, auslieferung, kunde, stopp,
        livraison, arrêt,
        entrega, cliente, parada,
        levering, bezorging, aflevering, klant
        """);

    private static readonly HashSet<string> Vehicles = CellText.Keys(
        "vehicle, van, truck, lorry, driver, fahrzeug, lkw, fahrer, véhicule, camion, chauffeur, vehículo, conductor, voertuig");

    /// <summary>One type for each row.</summary>
    public static StopType[] Read(Table table)
    {
        Column? column = table.Take(StopFields.Type);
        string[] texts = [.. table.Rows.Select(row => column?.Text(row) ?? "")];
        Dictionary<string, string> keys = texts.Distinct().ToDictionary(text => text, CellText.Key);
        bool hasDepot = keys.ContainsValue("depot");
        Dictionary<string, StopType?> known = keys.ToDictionary(entry => entry.Key, entry => entry.Value switch
        {
            var key when key == "depot" || (!hasDepot && OtherDepots.Contains(key)) => StopType.Depot,
            var key when Pickups.Contains(key) => StopType.Pickup,
            var key when Deliveries.Contains(key) => StopType.Delivery,
            _ => (StopType?)null,
        });
        StopType[] types = [.. texts.Select(text => known[text] ?? StopType.Delivery)];
        ILookup<string, SheetRow> unknown = table.Rows.Index().Where(row => known[texts[row.Index]] is null)
            .ToLookup(row => texts[row.Index], row => row.Item, StringComparer.OrdinalIgnoreCase);

        bool IsSlip(string text) => keys[text] is ['d', ..] key && Spelling.IsSlip(key, "depot");
        SheetRow[] slips = [.. unknown.Where(word => IsSlip(word.Key)).SelectMany(word => word)];
        Array.ForEach(slips, row => column!.Fault(row, $"unknown type {SafeText.Quote(column[row].Text)}; did you mean \"depot\"?"));
        if (!types.Contains(StopType.Depot))
        {
            table.Context.Faults.ThrowIfAny();
            string first = column is null ? "add a column \"type\" and " : "";
            throw table.Error($"no row is a depot; {first}write \"depot\" as the type of the vehicles' base", StopFields.Type);
        }

        if (Array.IndexOf(types, StopType.Pickup) is >= 0 and var pickup && types.Contains(StopType.Delivery))
        {
            column!.Fault(
                table.Rows[pickup], "pickups and deliveries in one problem are not supported; mark every stop as a pickup, or none");
        }

        WarnOfUnknown(table.Context, unknown.ToLookup(word => Vehicles.Contains(keys[word.Key])));
        return types;
    }

    private static void WarnOfUnknown(SheetContext context, ILookup<bool, IGrouping<string, SheetRow>> areVehicles)
    {
        foreach (IGrouping<string, SheetRow> word in areVehicles[true])
        {
            context.Warn($"Rows of type {SafeText.Quote(word.Key)} were planned as customers to visit: {RowList.Of(word)}. "
                + "Vehicles are not customers: move them to a table of the fleet.");
        }

        if (areVehicles[false].ToArray() is { Length: > 0 } others)
        {
            string words = string.Join(", ", others.Take(MostListed).Select(word => $"{SafeText.Quote(word.Key)} ({RowList.Of(word)})"));
            string more = others.Length > MostListed ? $" and {Wording.Count(others.Length - MostListed, "more type")}" : "";
            context.Warn($"Unknown types were planned as deliveries: {words}{more}. "
                + "The types are depot, delivery and pickup; delete the rows that are not to be visited.");
        }
    }
}
