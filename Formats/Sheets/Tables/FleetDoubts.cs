using Islands.Routing;
using static Islands.Formats.FleetFields;

namespace Islands.Formats;

/// <summary>Warns of a fleet's counts and numbers that were read as documented, but are probably not what the planner meant.</summary>
internal sealed class FleetDoubts(Table table)
{
    private Column? this[SheetField field] => table.Taken.Values.FirstOrDefault(column => column.Field == field);

    public void OfBlankPrices()
    {
        if (this[DistanceCost] is { } price && table.Rows.FindAll(row => price[row].IsEmpty) is { Count: > 0 } blank
            && blank.Count < table.Rows.Count)
        {
            table.Context.Warn($"Column {price} of the fleet is empty in {RowList.Of(blank)}, which means a price of 1.");
        }
    }

    /// <summary>Without a column of capacities, a remark below the table is a valid row.</summary>
    public void OfBareNames(Column? id)
    {
        bool IsBare(SheetRow row) => table.Taken.Values.All(column => column.Index == id.Index || column[row].IsEmpty);

        if (id is not null && table.Rows.FindAll(IsBare) is { Count: > 0 } bare && bare.Count < table.Rows.Count)
        {
            table.Context.Warn($"The fleet has only a name in {RowList.Of(bare)}, so {SafeText.Quote(id[bare[0]].Text)} is a type of "
                + "vehicle without limits. If it is a remark, delete it.");
        }
    }

    public void OfCounts(Column? id, Vehicle[] vehicles)
    {
        SheetContext context = table.Context;
        if (context.Options.Vehicles is not null)
        {
            return;
        }

        if (this[Count] is not { } count)
        {
            bool looksLikeList = vehicles.Length > 1 || (id is not null && CellText.HasDigit(vehicles[0].Id));
            string names = Wording.Some(vehicles.Select(type => type.Id));
            Action<string> tell = looksLikeList ? context.Warn : context.Note;
            tell($"The fleet has no column \"count\", so each row is a type with unlimited vehicles: {names}. "
                + "If a row is one vehicle, add that column with 1 in each row.");
        }
        else if (count.Meaning.Certainty == Certainty.Possible)
        {
            context.Warn($"Column {count} of the fleet was read as the count, the number of vehicles of each type: "
                + $"{string.Join(", ", vehicles.Take(5).Select(type => type.Count))}. If it holds vehicle numbers, name it \"id\" and add "
                + "a column \"count\" with 1 in each row; otherwise name it \"count\".");
        }
        else if (table.Rows.Where((row, index) => count[row].IsEmpty && id is not null && CellText.HasDigit(vehicles[index].Id)).ToArray()
            is { Length: > 0 } blank)
        {
            context.Warn($"The count is empty in {RowList.Of(blank)} of the fleet, which means unlimited. For one vehicle, write 1.");
        }
    }

    /// <summary>Numbers without a unit are per minute and per kilometre. Some are then too far from any real fleet's.</summary>
    public void OfMissingUnits()
    {
        (SheetField Field, Func<double, bool> IsOdd, string ReadAs, string Likely)[] checks =
        [
            (WaitCost, price => price >= 5, "per minute", "per hour"),
            (OvertimeCost, price => price >= 10, "per minute", "per hour"),
            (DurationCost, price => price >= 5, "per minute", "per hour"),
            (DrivingCost, price => price >= 5, "per minute", "per hour"),
            (ServiceCost, price => price >= 5, "per minute", "per hour"),
            (MaxDriving, minutes => minutes is > 0 and <= 24, "minutes", "h"),
            (RestAfter, minutes => minutes is > 0 and <= 24, "minutes", "h"),
            (RestDuration, minutes => minutes is > 0 and <= 2, "minutes", "h"),
            (Lunch.Duration, minutes => minutes is > 0 and <= 2, "minutes", "h"),
            (OtherBreak.Duration, minutes => minutes is > 0 and <= 2, "minutes", "h"),
            (Speed, speed => speed <= 3, "km/h", "m/s"),
            (MaxDuration, minutes => minutes is > 0 and <= 24, "minutes", "h"),
            (Consumption, litres => litres >= 2, "litres per km", "l/100 km"),
            (FuelFull, litres => litres >= 2, "litres per km", "l/100 km"),
            (FuelCo2, kilograms => kilograms >= 10, "kg per litre", "g/l"),
        ];
        foreach ((SheetField field, Func<double, bool> isOdd, string readAs, string likely) in checks)
        {
            if (this[field] is not { } column || (field.Content == Content.Duration ? column.Unit : column.Unit?.Per) is not null)
            {
                continue;
            }

            bool IsOddAndPlain(SheetCell cell) => NumberText.ParseWithUnit(cell.Text) is var (number, _) && isOdd(number.Value)
                && column.UnitOf(cell) is null or { Per: null, Measure: not Measure.Time };

            if (table.Rows.Select(row => column[row]).Where(IsOddAndPlain).ToArray() is [var odd, ..])
            {
                table.Context.Warn($"{SafeText.Quote(odd.Text)} in column {column} of the fleet was read as {readAs}. "
                    + $"If it is not, write the unit in the header, such as ({likely}).");
            }
        }
    }
}
