using Islands.Routing;

namespace Islands.Formats;

/// <summary>Collects the cells that cannot be read, so that the user can mend them all in one go.</summary>
internal sealed class CellFaults
{
    private const int MostReported = 20;

    // The first faults in reading order, and where all of them are. A cell counts once.
    private readonly SortedList<(bool IsFleet, int Row, int Column), InputException> _first = [];
    private readonly HashSet<(bool IsFleet, int Row, int Column)> _all = [];
    private readonly HashSet<(bool IsFleet, int Row)> _spoiltRows = [];

    /// <param name="column">Null for a fault of the whole row.</param>
    /// <param name="spoilsRow">The row's cells are out of place, so that its other faults would only mislead.</param>
    public void Add(Table table, int row, HeaderColumn? column, string cause, bool spoilsRow = false)
    {
        (bool IsFleet, int Row, int Column) cell = (table.Header.Vocabulary != Vocabulary.Stops, row, column?.Index ?? -1);
        if (_spoiltRows.Contains((cell.IsFleet, row)) || !_all.Add(cell))
        {
            return;
        }

        if (spoilsRow)
        {
            _spoiltRows.Add((cell.IsFleet, row));
        }

        if (_first.Count < MostReported || cell.CompareTo(_first.Keys[^1]) < 0)
        {
            string place = table.Header.Sheet.Place(row) + (column is null ? "" : $", column {column}");
            _first.Add(cell, InputFile.Named(table.FileName, new InputException(place, cause)));
            if (_first.Count > MostReported)
            {
                _first.RemoveAt(MostReported);
            }
        }
    }

    public void ThrowIfAny()
    {
        if (_all.Count > 0)
        {
            throw FaultList.Combine([.. _first.Values], _all.Count);
        }
    }
}
