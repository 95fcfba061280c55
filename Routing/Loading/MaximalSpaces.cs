using System.Runtime.InteropServices;

namespace Islands.Routing.Loading;

/// <summary>A rectangle of floor. Near is the side towards the cab, Far the side towards the door.</summary>
internal readonly record struct Space(double Left, double Near, double Right, double Far)
{
    public double Width => Right - Left;

    public double Length => Far - Near;

    public bool Holds(in Space other) => Left <= other.Left && Near <= other.Near && Right >= other.Right && Far >= other.Far;
}

/// <summary>The free floor as all its largest empty rectangles, which overlap one another.</summary>
internal sealed class MaximalSpaces(Cargo cargo)
{
    private readonly List<Space> _spaces = [];
    private readonly List<Space> _parts = [];
    private double _leastWidth;
    private double _leastLength;

    public ReadOnlySpan<Space> All => CollectionsMarshal.AsSpan(_spaces);

    public void Reset()
    {
        _spaces.Clear();
        _spaces.Add(new Space(0, 0, cargo.Width, cargo.Length));
        (_leastWidth, _leastLength) = (double.MaxValue, double.MaxValue);
        foreach (ref readonly Lot lot in cargo.Lots)
        {
            (_leastWidth, _leastLength) = (Math.Min(_leastWidth, lot.LeastWidth), Math.Min(_leastLength, lot.LeastLength));
        }
    }

    /// <summary>Replaces each space that the rectangle cuts by its parts on the four sides.</summary>
    public void Occupy(in Space taken)
    {
        double graze = cargo.Tolerance / 16;
        _parts.Clear();
        for (int at = _spaces.Count - 1; at >= 0; at--)
        {
            Space space = _spaces[at];
            if (taken.Left < space.Right - graze && taken.Right > space.Left + graze
                && taken.Near < space.Far - graze && taken.Far > space.Near + graze)
            {
                Remove(at);
                AddPart(space with { Right = taken.Left + (graze / 2) });
                AddPart(space with { Left = taken.Right });
                AddPart(space with { Far = taken.Near + (graze / 2) });
                AddPart(space with { Near = taken.Far });
            }
        }

        int untouched = _spaces.Count;
        ReadOnlySpan<Space> parts = CollectionsMarshal.AsSpan(_parts);
        for (int at = 0; at < parts.Length; at++)
        {
            if (!AnyHolds(All, parts[at]) && !AnyHolds(parts[(at + 1)..], parts[at]))
            {
                _spaces.Add(parts[at]);
            }
        }

        cargo.Steps -= 20 + (3 * untouched) + (parts.Length * (6 + _spaces.Count));
    }

    /// <summary>
    /// Keeps the floor that can be reached from the door, for the next customer. The reachable part of a space that ends short of the door
    /// is within a maximal space that reaches the door, so dropping the former cuts it back to just that part.
    /// </summary>
    public void KeepVisible()
    {
        for (int at = _spaces.Count - 1; at >= 0; at--)
        {
            if (_spaces[at].Far < cargo.Length)
            {
                Remove(at);
            }
        }
    }

    private static bool AnyHolds(ReadOnlySpan<Space> spaces, in Space part)
    {
        foreach (ref readonly Space space in spaces)
        {
            if (space.Holds(part))
            {
                return true;
            }
        }

        return false;
    }

    private void AddPart(in Space part)
    {
        if (part.Width >= _leastWidth && part.Length >= _leastLength)
        {
            _parts.Add(part);
        }
    }

    private void Remove(int at)
    {
        _spaces[at] = _spaces[^1];
        _spaces.RemoveAt(_spaces.Count - 1);
    }
}
