using System.Collections.ObjectModel;
using Islands.Routing;

namespace Islands.Formats;

/// <summary>What a problem file leaves open, or should be read with instead.</summary>
public sealed record ReadOptions
{
    /// <summary>Replaces the rounding that the file states or implies.</summary>
    public Rounding? Rounding { get; init; }

    /// <summary>A CSV, TSV or xlsx table of vehicle types. It replaces any fleet in the problem file.</summary>
    public string? FleetPath { get; init; }

    /// <summary>The bytes of such a table. With them, <see cref="FleetPath"/> only names it in messages.</summary>
    public byte[]? FleetContent { get; init; }

    /// <summary>The capacity of a uniform fleet, one entry per kind of load.</summary>
    public IReadOnlyList<double>? Capacity { get; init; }

    /// <summary>The size of a uniform fleet.</summary>
    public int? Vehicles { get; init; }

    /// <summary>Makes every customer <see cref="Customer.Divisible"/>.</summary>
    public bool Divisible { get; init; }

    /// <summary>Hears what is worth knowing but is no error, such as columns that were not used.</summary>
    public Action<string>? Notice { get; init; }

    /// <summary>Hears of what is valid, but probably not what was meant. Null leaves that to <see cref="Notice"/>.</summary>
    public Action<string>? Warning { get; init; }

    /// <summary>
    /// The field of a sheet's column, by its header. A field may have a unit, as in <c>ready (hhmm)</c>, and <c>notes</c> keeps a column
    /// out of the planning.
    /// </summary>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>The code page of a text file that is not Unicode, such as <c>windows-1251</c>. Null means Windows-1252.</summary>
    public string? Encoding { get; init; }

    /// <summary>Replaces the problem's, which a sheet cannot state.</summary>
    internal StopOrder? StopOrder { get; init; }

    /// <summary>Like <see cref="Capacity"/>, but only for a sheet that would otherwise have no fleet.</summary>
    internal double? FallbackCapacity { get; init; }

    /// <summary>Hears how each column of a sheet was read.</summary>
    internal Action<ColumnReading>? ColumnRead { get; init; }

    /// <summary>Hears of the plan that VROOM's input holds in its vehicles' steps.</summary>
    internal Action<VroomSteps>? StepsRead { get; init; }

    internal OptionTerms Terms { get; init; } = OptionTerms.Flags;

    internal bool HasFleetFile => FleetPath is not null || FleetContent is not null;

    internal void Note(string text) => Notice?.Invoke(SafeText.Clean(text));

    internal void Warn(string text) => (Warning ?? Notice)?.Invoke(SafeText.Clean(text));
}
