using System.Numerics;

namespace Islands.Routing.Loading;

/// <summary>A level segment of the skyline: from the previous ledge's right end to this one's, filled up to Y.</summary>
internal readonly record struct Ledge(double Right, double Y);

/// <summary>
/// The outline of a partial loading towards the door, as ledges from left to right. A piece pushed in from the door stops at it.
/// </summary>
internal static class Skyline
{
    /// <summary>Writes the skyline after a piece from left to right that reaches to far; returns how many ledges that has.</summary>
    public static int Add(ReadOnlySpan<Ledge> face, double left, double right, double far, double graze, Span<Ledge> into)
    {
        int count = 0, at = 0;
        for (; at < face.Length && face[at].Right <= left + graze; at++)
        {
            into[count++] = face[at];
        }

        if (at < face.Length && (count == 0 ? 0 : into[count - 1].Right) < left - graze)
        {
            into[count++] = new Ledge(left, face[at].Y);
        }

        count -= count > 0 && into[count - 1].Y == far ? 1 : 0;
        into[count++] = new Ledge(right, far);
        for (; at < face.Length; at++)
        {
            if (face[at].Right > right + graze)
            {
                count -= into[count - 1].Y == face[at].Y ? 1 : 0;
                into[count++] = face[at];
            }
        }

        return count;
    }

    /// <summary>The area of the skyline's gaps that the coming pieces cannot fill, taken strip by strip across the floor.</summary>
    public static double Unfillable(ReadOnlySpan<Ledge> face, double top, in WidthSums sums, Span<Ledge> walls)
    {
        // Walls is a stack of the steps down so far. A step up closes the gaps between itself and those steps.
        double lost = 0, left = 0;
        int count = 0;
        walls[count++] = new Ledge(0, top);
        for (int at = 0; at <= face.Length; at++)
        {
            Ledge ledge = at < face.Length ? face[at] : new Ledge(left, top);
            while (count > 1 && walls[count - 1].Y <= ledge.Y)
            {
                double floor = walls[--count].Y;
                Ledge wall = walls[count - 1];
                lost += (double.MinNative(wall.Y, ledge.Y) - floor) * sums.Remainder(left - wall.Right);
            }

            walls[count++] = ledge;
            left = ledge.Right;
        }

        return lost;
    }
}

/// <summary>The widths that some set of pieces can make up side by side, to about a hundredth of the floor. For estimates only.</summary>
internal readonly record struct WidthSums(UInt128 Reached, double CellsPerUnit, double CellWidth)
{
    private const int Cells = 127;

    public static WidthSums None(double floorWidth) => new(1, Cells / floorWidth, floorWidth / Cells);

    public WidthSums With(in Lot lot)
    {
        UInt128 reached = Reached | (Reached << Cell(lot.Width));
        return this with { Reached = lot.Turns ? reached | (Reached << Cell(lot.Length)) : reached };
    }

    /// <summary>What is left of a gap when it is filled as far as possible.</summary>
    public double Remainder(double gap)
    {
        UInt128 within = Reached << (Cells - Cell(gap));
        ulong high = (ulong)(within >> 64);
        return CellWidth * (high != 0 ? BitOperations.LeadingZeroCount(high) : 64 + BitOperations.LeadingZeroCount((ulong)within));
    }

    private int Cell(double width) => double.ConvertToIntegerNative<int>((width * CellsPerUnit) + 0.5) & Cells;
}
