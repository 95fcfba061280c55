using System.Numerics;

namespace Islands.Search.Rules;

/// <summary>
/// A number for each <see cref="Rule"/>: a violation, or the penalty for each unit of one. Arithmetic visits only the entries
/// that were set, so a problem pays nothing for rules that it lacks.
/// </summary>
internal struct ByRule : IEquatable<ByRule>
{
    private Entries _entries;
    private int _set;

    public static Rule[] Rules { get; } = Enum.GetValues<Rule>();

    public readonly bool Any => ((ReadOnlySpan<double>)_entries).ContainsAnyExcept(0);

    public double this[Rule rule]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        readonly get => _entries[(int)rule];
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set => (_entries[(int)rule], _set) = (value, _set | (1 << (int)rule));
    }

    public static ByRule From(Func<Rule, double> value)
    {
        ByRule numbers = default;
        Array.ForEach(Rules, rule => numbers[rule] = value(rule));
        return numbers;
    }

    public static ByRule operator +(ByRule sum, in ByRule added)
    {
        for (int set = added._set; set != 0; set &= set - 1)
        {
            sum[(Rule)BitOperations.TrailingZeroCount(set)] += added._entries[BitOperations.TrailingZeroCount(set)];
        }

        return sum;
    }

    public static ByRule operator *(ByRule numbers, double factor) => From(rule => numbers[rule] * factor);

    /// <summary>The price of a violation at these penalties.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double Of(in ByRule violation)
    {
        double price = 0;
        for (int set = violation._set; set != 0; set &= set - 1)
        {
            price += _entries[BitOperations.TrailingZeroCount(set)] * violation._entries[BitOperations.TrailingZeroCount(set)];
        }

        return price;
    }

    public readonly bool Equals(ByRule other) => ((ReadOnlySpan<double>)_entries).SequenceEqual(other._entries);

    public override readonly bool Equals(object? obj) => obj is ByRule other && Equals(other);

    public override readonly int GetHashCode() => this[Rule.Capacity].GetHashCode();

    [InlineArray((int)Rule.Profit + 1)]
    private struct Entries
    {
        private double _first;
    }
}
