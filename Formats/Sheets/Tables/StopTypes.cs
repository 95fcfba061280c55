using Islands.Routing;

namespace Islands.Formats;

internal enum StopType
{
    Delivery,
    Pickup,
    Depot,
}

/// <summary>Tells the depots from the customers, and pickups from deliveries, by the column "type".</summary>
internal sealed class StopTypes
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

    /// <summary>Words that say which end of a shipment a row is. Most have no meaning in other rows.</summary>
    private static readonly HashSet<string> PickupEnds = CellText.Keys("""
        pickup, collection, collect, pick, p, pu, load, loading, from, origin, sender,
        abholung, abholen, beladung, beladen, laden, ladestelle, absender,
        enlèvement, ramassage, collecte, chargement, expéditeur,
        recogida, recoger, carga, origen, remitente,
        ophalen, ophaling, afhalen, afhaling, afzender
        """);

    private static readonly HashSet<string> DeliveryEnds = CellText.Keys("""
        delivery, deliver, drop, drop off, d, unload, unloading, to, destination, recipient,
        lieferung, zustellung, auslieferung, anlieferung, entladung, entladen, entladestelle, empfänger,
        livraison, dépose, déchargement, destinataire,
        entrega, entregar, descarga, destino, destinatario,
        levering, bezorging, bezorgen, aflevering, afleveren, lossen, ontvanger
        """);

    private readonly Table _table;
    private readonly Column? _column;

    /// <summary>For each row, the key of its cell and the type that this means.</summary>
    private readonly string[] _keys;
    private readonly StopType[] _types;

    public StopTypes(Table table)
    {
        (_table, _column) = (table, table.Take(StopFields.Type));
        string[] texts = [.. table.Rows.Select(row => _column?.Text(row) ?? "")];
        Dictionary<string, string> keys = texts.ToHashSet().ToDictionary(text => text, CellText.Key);
        bool hasDepot = keys.ContainsValue("depot");
        _keys = Array.ConvertAll(texts, text => keys[text]);
        _types = Array.ConvertAll(_keys, key => key == "depot" || (!hasDepot && OtherDepots.Contains(key)) ? StopType.Depot
            : Pickups.Contains(key) ? StopType.Pickup
            : StopType.Delivery);
    }

    public bool HasPickups => Array.IndexOf(_types, StopType.Pickup) >= 0;

    public bool AreMixed => HasPickups && Array.IndexOf(_types, StopType.Delivery) >= 0;

    /// <param name="index">A row's position in the table.</param>
    public StopType this[int index] => _types[index];

    /// <summary>The end that a row would be in a shipment. Null where its type does not say.</summary>
    public StopType? EndAt(int index) =>
        PickupEnds.Contains(_keys[index]) ? StopType.Pickup : DeliveryEnds.Contains(_keys[index]) ? StopType.Delivery : null;

    /// <summary>Reports unknown types, a missing depot, and pickups that go nowhere.</summary>
    public void Check(ShipmentPairs shipments)
    {
        List<SheetRow> unknownRows = [], lonePickups = [];
        for (int index = 0; index < _types.Length; index++)
        {
            bool isEnd = shipments.IsEnd(index);
            if (!isEnd && (shipments.Column is null ? _types[index] : EndAt(index)) == StopType.Pickup)
            {
                lonePickups.Add(_table.Rows[index]);
            }
            else if (_types[index] == StopType.Delivery && !Deliveries.Contains(_keys[index])
                && (shipments.Column is null || EndAt(index) is null))
            {
                unknownRows.Add(_table.Rows[index]);
            }
        }

        if (unknownRows.Count > 0)
        {
            ReportUnknown(_column!, unknownRows);
        }

        if (Array.IndexOf(_types, StopType.Depot) < 0)
        {
            _table.Context.Faults.ThrowIfAny();
            string first = _column is null ? "add a column \"type\" and " : "";
            throw _table.Error($"no row is a depot; {first}write \"depot\" as the type of the vehicles' base", StopFields.Type);
        }

        const string Returns = "A load that goes to the depot belongs in a column \"returns\"";
        if (shipments.Column is { } pairing)
        {
            lonePickups.ForEach(row => pairing.Fault(row, $"is empty; a pickup needs the same text here as its delivery. {Returns}"));
        }
        else if (AreMixed)
        {
            _column!.Fault(lonePickups[0], "pickups and deliveries in one problem need a column \"shipment\", with the same text "
                + $"for a pickup and its delivery. {Returns}");
        }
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
