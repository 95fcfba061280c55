using Islands.Routing;

namespace Islands.Formats;

/// <summary>The columns that hold a list of amounts: one with a list in each cell, or one per entry.</summary>
/// <param name="Units">What each entry is converted to. The last goes for any further ones.</param>
internal sealed record ListColumns(Column[] Columns, Unit?[] Units)
{
    public Unit? UnitOf(int entry) => Units.Length == 0 ? null : Units[Math.Min(entry, Units.Length - 1)];

    /// <summary>Null where all cells are empty. An empty one among others is 0.</summary>
    /// <param name="signed">Allows negative amounts, outside lists.</param>
    public double[]? Read(SheetRow row, bool signed = false)
    {
        if (Columns is [var only] && Column.ListIn(only[row]) is { } parts)
        {
            return ReadParts(only, row, parts);
        }

        double[]? amounts = null;
        for (int entry = 0; entry < Columns.Length; entry++)
        {
            if (Columns[entry] is var column && !column[row].IsEmpty)
            {
                (amounts ??= new double[Columns.Length])[entry] =
                    (signed ? column.Quantity(row, column.Sound(row), UnitOf(entry)) : column.Amount(row, UnitOf(entry))) ?? 0;
            }
        }

        return amounts;
    }

    private double[] ReadParts(Column column, SheetRow row, string[] parts) =>
        [.. parts.Select((part, entry) => column.Part(row, part, UnitOf(entry)))];
}

/// <summary>Pairs each column of loads with the capacity of the same kind, and finds the unit that the two share.</summary>
internal sealed class Loads
{
    private readonly SheetContext _context;
    private readonly Side _demands;
    private readonly Side _capacities;

    /// <param name="kinds">The kinds of load on the side that is no table: the options' capacity, or another format's demands.</param>
    public Loads(Table? stops, Table? fleet, int kinds, SheetContext context)
    {
        _context = context;
        _demands = Side.Of(stops, StopFields.Demand, kinds);
        _capacities = Side.Of(fleet, FleetFields.Capacity, kinds);
        List<(Column? Demand, Column? Capacity)> pairs = _demands.Kinds > 0 || _capacities.Kinds > 0 ? PairInOrder() : PairByKind();
        Unit?[] units = [.. pairs.Select(pair => SharedUnit(pair.Demand, pair.Capacity))];
        ListColumns Take(IEnumerable<Column?> columns) => new([.. columns.OfType<Column>().Distinct().Select(Describe)], units);

        Column Describe(Column column)
        {
            int kind = pairs.FindIndex(pair => pair.Demand == column || pair.Capacity == column);
            bool ownKind = pairs.Count > 1 && pairs.Count(pair => pair.Demand == column || pair.Capacity == column) == 1;
            string?[] parts =
            [
                ownKind ? $"load {kind + 1} of {pairs.Count}" : null,
                column.Unit is { IsDefinite: true } unit && unit != units[kind] ? $"{unit}, converted to {units[kind]}"
                    : units[kind] is { IsDefinite: true } shared ? $"{shared}"
                    : null,
            ];
            column.Detail = string.Join(", ", parts.OfType<string>()) is { Length: > 0 } detail ? detail : null;
            return column.Table.Take(column);
        }

        Demands = Take(pairs.Select(pair => pair.Demand));
        Capacities = Take(pairs.Select(pair => pair.Capacity));
    }

    public ListColumns Demands { get; }

    public ListColumns Capacities { get; }

    private static string? KindOf(Column column) => column.Unit?.LoadKind;

    private static string Named(Column column) => $"column {column} of the {column.Table.Name}";

    /// <summary>One side gives only a number of kinds, so the other's columns count in the order in which they stand.</summary>
    private List<(Column?, Column?)> PairInOrder()
    {
        int kinds = _capacities.Kinds > 0 ? _capacities.Kinds : _demands.Kinds;
        Column?[] demands = InOrder(_demands, kinds), capacities = InOrder(_capacities, kinds);
        return
        [
            .. Enumerable.Range(0, Math.Max(demands.Length, capacities.Length))
                .Select(kind => (demands.ElementAtOrDefault(kind), capacities.ElementAtOrDefault(kind))),
        ];
    }

    private static Column?[] InOrder(Side side, int kinds)
    {
        List<Column> columns = side.Columns;
        if (columns.Count == 0 || side.Kinds > 0)
        {
            return columns is [var list] ? [.. Enumerable.Repeat(list, side.Kinds)] : [.. columns];
        }

        List<Column> named = columns.FindAll(column => KindOf(column) is not null);
        bool holdsNothing = columns is [var only] && only.Table.Rows.TrueForAll(row => only[row].Text is "" or "0");
        List<Column> chosen = kinds == 1 || holdsNothing ? columns[..1] : columns.Count == kinds ? columns : named;
        if (chosen.Count == kinds || holdsNothing)
        {
            return [.. chosen.OrderBy(column => column.Index)];
        }

        SheetField field = columns[0].Field;
        string other = field == StopFields.Demand ? "capacity has" : "demands have";
        throw columns[0].Table.Error(
            $"the {other} {kinds} kinds of load, but this table has {columns.Count}, in {string.Join(", ", columns)}; "
                + $"give it one column for each, named \"{field.Name} 1\", \"{field.Name} 2\" and so on");
    }

    private List<(Column?, Column?)> PairByKind()
    {
        List<Column> demands = [.. _demands.Columns], capacities = [.. _capacities.Columns];
        if (demands.Count == 0)
        {
            return [(null, capacities.FirstOrDefault())];
        }

        List<(Column? Demand, Column? Capacity)> pairs = [];
        void Pair(Column? demand, Column? capacity)
        {
            if (demand is not null && capacity is not null)
            {
                pairs.Add((demand, capacity));
                demands.Remove(demand);
                capacities.Remove(capacity);
            }
        }

        foreach (Column capacity in _capacities.Columns.Where(column => KindOf(column) is not null))
        {
            Pair(demands.Find(demand => KindOf(demand) == KindOf(capacity)), capacity);
        }

        // A plain "Capacity" takes the best load that is left, and a plain "Demand" the best capacity if it is the only load in use.
        Pair(demands.FirstOrDefault(), capacities.Find(capacity => KindOf(capacity) is null));
        Pair(
            demands.Find(demand => KindOf(demand) is null && (pairs.Count == 0 || demand.Meaning.Certainty == Certainty.Chosen)),
            capacities.FirstOrDefault());
        return pairs.Count > 0 ? [.. pairs.OrderBy(pair => pair.Demand!.Index)] : [(demands[0], capacities[0])];
    }

    private Unit? SharedUnit(Column? demand, Column? capacity)
    {
        if ((demand?.Unit, capacity?.Unit) is ({ LoadKind: not null } needed, { LoadKind: not null } offered))
        {
            if (needed.LoadKind != offered.LoadKind || needed.Convert(1, offered) is null)
            {
                throw Mismatch(demand!, capacity!);
            }

            if (needed.IsDefinite && offered.IsDefinite)
            {
                return needed.Name == offered.Name || needed.Measure is not (Measure.Mass or Measure.Volume) ? offered
                    : needed.Measure == Measure.Mass ? Units.Kilogram
                    : Units.CubicMetre;
            }
        }

        Column? stated = demand?.Unit is { IsDefinite: true } ? demand : capacity?.Unit is { IsDefinite: true } ? capacity : null;
        bool isUsual = stated?.Unit is null or { Measure: Measure.Count }
            || stated.Unit == Units.Kilogram || stated.Unit == Units.CubicMetre;
        if (!isUsual && (stated == demand || demand is not null))
        {
            string other = stated == demand ? "capacity" : "demand";
            _context.Warn($"The {stated!.Field.Name} is in {stated.Unit} ({Named(stated)}). The {other} has no unit, "
                + $"so it was taken to be in {stated.Unit} too.");
        }

        return stated?.Unit ?? demand?.Unit ?? capacity?.Unit;
    }

    private static InputException Mismatch(Column demand, Column capacity)
    {
        Unit? unknown = new[] { demand.Unit!, capacity.Unit! }.FirstOrDefault(unit => !unit.IsKnown);
        string wayOut = unknown is not null ? $"the unit \"{unknown}\" is not known, so it must be the same in both"
            : KindOf(demand) == KindOf(capacity) ? "countries differ on the size of that unit, so use the same one in both"
            : $"give the fleet a column \"Capacity ({demand.Unit})\", or the stops a column \"Demand ({capacity.Unit})\"";
        return demand.Table.Error(
            $"column {demand} holds {demand.Unit}, but {Named(capacity)} holds {capacity.Unit}, and they do not convert; "
                + wayOut);
    }

    /// <summary>The loads of the stops, or the capacities of the fleet.</summary>
    /// <param name="Columns">The best of each kind, the best first; or numbered columns; or one that holds lists.</param>
    /// <param name="Kinds">The number of kinds where they are told apart by position, and otherwise 0.</param>
    private sealed record Side(List<Column> Columns, int Kinds)
    {
        public static Side Of(Table? table, SheetField field, int kinds)
        {
            List<Column> all = table?.Candidates(field) ?? [];
            if (all.Count == 0)
            {
                return new([], table is null ? kinds : 0);
            }

            all.ForEach(TakeUnitFromCells);
            List<Column> best = Table.Best(all);
            if (best.Count > 1 && Table.AreNumbered(best))
            {
                return new(best, best.Count);
            }

            if (best is [var only] && table!.Rows.Exists(row => Column.ListIn(only[row]) is not null)
                && table.Rows.Max(row => Column.ListIn(only[row])?.Length ?? 1) is > 1 and var entries)
            {
                return new(best, entries);
            }

            // Beside a fleet's "Capacity", its "Weight" is more likely that of the vehicle.
            bool hasPlain = all.Exists(column => KindOf(column) is null);
            all.RemoveAll(column => hasPlain && column.Meaning.Certainty == Certainty.Possible && column.Unit?.Measure == Measure.Mass);
            if (all[0].Meaning.Certainty == Certainty.Chosen)
            {
                return best.DistinctBy(KindOf).Count() < best.Count ? new(best, best.Count) : new(best, 0);
            }

            // A column that the export has but nobody filled in is no load.
            List<Column> filled = all.FindAll(column => table!.Sample(column.Index).Length > 0);
            return new([.. (filled.Count > 0 ? filled : all).GroupBy(KindOf).Select(kind => Single(Table.Best([.. kind])))], 0);
        }

        /// <summary>"Weight (kg)" and "Weight (lb)" say the same. Two columns without units, or with the same one, may not.</summary>
        private static Column Single(List<Column> best) =>
            best is [var first, var second, ..] && (first.Unit == second.Unit || first.Unit is null || second.Unit is null)
                ? throw first.Table.Clash(first, second)
                : best[0];

        private static void TakeUnitFromCells(Column column)
        {
            if (column.Unit is { IsDefinite: true })
            {
                return;
            }

            List<Unit> units = [];
            foreach (SheetRow row in column.Table.Rows)
            {
                if (units.Count < 2 && column.UnitOf(column[row]) is { IsKnown: true } unit && !units.Contains(unit))
                {
                    units.Add(unit);
                }
            }

            if (units is [{ Measure: Measure.Mass or Measure.Volume or Measure.Count } first, ..])
            {
                Unit usual = first.Measure == Measure.Mass ? Units.Kilogram : first.Measure == Measure.Volume ? Units.CubicMetre : first;
                column.Unit = units.Count == 1 ? first : usual;
                column.NeedsUnits = units.Count > 1 || first != usual;
            }
        }
    }
}
