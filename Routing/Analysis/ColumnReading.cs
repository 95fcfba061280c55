namespace Islands.Routing;

/// <summary>How one column of a sheet was read.</summary>
/// <param name="Table">"stops" or "fleet".</param>
/// <param name="Column">Its letters.</param>
/// <param name="Header">As the sheet has it.</param>
/// <param name="Field">The field that it fills, "notes" where it only travels with the stops, and null where it was not used.</param>
/// <param name="Detail">Its unit, and what that was converted to.</param>
internal sealed record ColumnReading(string Table, string Column, string Header, string? Field, string? Detail);
