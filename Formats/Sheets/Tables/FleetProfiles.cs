using Islands.Routing;

namespace Islands.Formats;

/// <summary>The profiles that a fleet names. A table holds no matrices, so a profile that the problem lacks has at most a speed.</summary>
internal sealed class FleetProfiles
{
    private readonly Table _table;
    private readonly Travel _travel;
    private readonly Column? _profile, _speed;
    private readonly Dictionary<string, (double? Speed, SheetRow Row)> _added = [];

    /// <param name="stops">The problem that the fleet is for.</param>
    public FleetProfiles(Table table, Problem stops)
    {
        (_table, _travel) = (table, stops.Travel);
        _profile = table.Take(FleetFields.Profile);
        if (stops.Depots is [{ Lat: not null }, ..] && _travel is { Durations: null, Profiles.Count: 0 })
        {
            _speed = table.Take(FleetFields.Speed);
            return;
        }

        table.Candidates(FleetFields.Speed).ForEach(column => table.Decline(
            column, "a speed needs lat and lon, and a problem without durations or profiles. A column \"speed factor\" always works"));
    }

    /// <summary>The problem's travel, with the profiles of the rows that were read.</summary>
    public Travel Travel => _added.Count == 0 ? _travel : _travel with
    {
        Profiles = _added.ToDictionary(entry => entry.Key, entry => new TravelProfile { Speed = entry.Value.Speed }),
    };

    /// <summary>The name of the row's profile. One that has only a speed is named after that.</summary>
    public string? Read(SheetRow row)
    {
        double? speed = _speed?.Amount(row, Units.KilometresPerHour);
        string? name = _profile?.Text(row) ?? (speed is { } value ? $"{Numbers.Text(value)} km/h" : null);
        if (speed == 0)
        {
            _speed!.Fault(row, "must be greater than 0");
        }

        // Where the problem has profiles of its own, another name is a mistake, which the validator reports.
        if (name is not null && _travel.Profiles.Count == 0 && !_added.TryAdd(name, (speed, row)) && _added[name] is var first
            && first.Speed != speed)
        {
            _speed!.Fault(row, $"differs from row {first.Row.Number}, which has the profile {SafeText.Quote(name)} too; "
                + "give a profile one speed, or use a column \"speed factor\"");
        }

        return name;
    }

    public void Report()
    {
        if (_added.Count == 0)
        {
            return;
        }

        if (_added.Where(entry => entry.Value.Speed is null).Select(entry => entry.Key).ToArray() is [var first, ..] plain)
        {
            _table.Context.Note($"The fleet gives no speed for the profiles {Wording.Some(plain)}. They travel like any other vehicle, "
                + $"unless they get roads of their own, as with --osrm {first}=URL.");
        }

        if (_speed is not null && _added.Values.Any(profile => profile.Speed is not null))
        {
            _table.Context.Note($"Column {_speed} of the fleet gives the travel times only where --osrm gives none.");
        }
    }
}
