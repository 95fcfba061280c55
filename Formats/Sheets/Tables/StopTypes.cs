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
        List<string> texts = table.Rows.ConvertAll(row => column?.Text(row) ?? "");
        Dictionary<string, string> keys = texts.ToHashSet().ToDictionary(text => text, CellText.Key);
        bool hasDepot = keys.ContainsValue("depot");
        var types = new StopType[texts.Count];
        List<SheetRow> unknownRows = [];
        for (int index = 0; index < types.Length; index++)
        {
            string key = keys[texts[index]];
            types[index] = key == "depot" || (!hasDepot && OtherDepots.Contains(key)) ? StopType.Depot
                : Pickups.Contains(key) ? StopType.Pickup
                : StopType.Delivery;
            if (types[index] == StopType.Delivery && !Deliveries.Contains(key))
            {
                unknownRows.Add(table.Rows[index]);
            }
        }

        if (unknownRows.Count > 0)
        {
            ReportUnknown(column!, unknownRows);
        }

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

        return types;
    }

    private static void ReportUnknown(Column column, List<SheetRow> rows)
    {
        SheetContext context = column.Table.Context;
        List<IGrouping<string, SheetRow>> others = [];
        foreach (IGrouping<string, SheetRow> word in rows.GroupBy(row => column[row].Text, StringComparer.OrdinalIgnoreCase))
        {
            string key = CellText.Key(word.Key);
            if (key is ['d', ..] && Spelling.IsSlip(key, "depot"))
            {
                word.ToList().ForEach(row => column.Fault(row, $"unknown type {SafeText.Quote(word.Key)}; did you mean \"depot\"?"));
            }
            else if (Vehicles.Contains(key))
            {
                context.Warn($"Rows of type {SafeText.Quote(word.Key)} were planned as customers to visit: {RowList.Of(word)}. "
                    + "Vehicles are not customers: move them to a table of the fleet.");
            }
            else
            {
                others.Add(word);
            }
        }

        if (others.Count > 0)
        {
            string words = string.Join(", ", others.Take(MostListed).Select(word => $"{SafeText.Quote(word.Key)} ({RowList.Of(word)})"));
            string more = others.Count > MostListed ? $" and {Wording.Count(others.Count - MostListed, "more type")}" : "";
            context.Warn($"Unknown types were planned as deliveries: {words}{more}. "
                + "The types are depot, delivery and pickup; delete the rows that are not to be visited.");
        }
    }
}
