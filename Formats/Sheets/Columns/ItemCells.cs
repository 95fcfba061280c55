using System.Text.RegularExpressions;
using Islands.Routing;

namespace Islands.Formats;

/// <summary>Reads the items of a stop, as in <c>120x80; 3*60x40r</c>.</summary>
internal static partial class ItemCells
{
    public static List<Item> Read(Column column, SheetRow row, string text)
    {
        List<Item> items = [];
        foreach (string item in text.Split(['|', ';'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
        {
            if (ItemShape().Match(item) is { Success: true, Groups: var parts })
            {
                double Part(string name) => column.Part(row, parts[name].Value, column.Unit);

                int count = parts["count"].Success ? column.Whole(row, Part("count")) ?? 1 : 1;
                items.Add(new Item(Part("length"), Part("width"), count, parts["rotate"].Success));
            }
            else
            {
                column.Fault(row, $"{SafeText.Quote(item)} is not an item's size such as 120x80, or 3*120x80r for three that may turn; "
                    + $"if this column holds something else, rename it, or {column.Table.Context.Terms.Choose("notes", column.Title)}");
            }
        }

        return items;
    }

    [GeneratedRegex(@"^(?:(?<count>[0-9]+) *\* *)?(?<length>[0-9.,]+) *[xX×] *(?<width>[0-9.,]+) *(?<rotate>[rR](?:otate)?)?$")]
    private static partial Regex ItemShape();
}
