using System.Globalization;
using System.Text.RegularExpressions;
using Islands.Routing;

namespace Islands.Formats;

/// <summary>A problem as parsed, with the way back from its JSON paths to places in its file.</summary>
/// <param name="Problem">Not yet validated.</param>
/// <param name="FileName">For messages.</param>
/// <param name="Locate">The line or cell of a path, or null where the path itself says it best.</param>
internal sealed partial record Source(Problem Problem, string FileName, Func<ModelPath, string?> Locate)
{
    /// <summary>The file that the vehicles came from, if another.</summary>
    public string? FleetFileName { get; init; }

    /// <summary>A sheet may leave its fleet to the options.</summary>
    public bool IsSheet { get; init; }

    /// <summary>The coordinates of a benchmark instance are deliberate, so they raise no doubts.</summary>
    public bool IsBenchmark { get; init; }

    /// <summary>The plan that VROOM's input may hold besides its problem.</summary>
    public VroomSteps? Steps { get; init; }

    public Problem Validated()
    {
        try
        {
            ProblemValidator.Validate(Problem);
            return Problem;
        }
        catch (InputException error)
        {
            throw Located(error);
        }
    }

    /// <summary>An error at a path of the model, with the place in the file instead.</summary>
    public InputException Located(InputException error)
    {
        var path = ModelPath.Parse(error.Place);
        string file = path.List == "vehicles" ? FleetFileName ?? FileName : FileName;
        string cause = Reference().Replace(error.Cause, other => Locate(ModelPath.Parse(other.Value)) ?? other.Value);
        return InputFile.Named(file, new InputException(Locate(path) ?? error.Place, cause, error));
    }

    /// <summary>Where a cause points to the earlier holder of an id.</summary>
    [GeneratedRegex(@"(?<=used by )(customers|depots|vehicles|shipments|alternatives)\[[0-9]+\]$")]
    private static partial Regex Reference();
}

/// <summary>A JSON path such as <c>customers[3].window</c>, taken apart. The index is -1 where there is none.</summary>
internal readonly partial record struct ModelPath(string List, int Index, string Field)
{
    /// <summary>All that follows the list and its index, such as <c>.breaks[0].window</c>.</summary>
    public string Rest { get; private init; } = "";

    public static ModelPath Parse(string path)
    {
        GroupCollection parts = Shape().Match(path).Groups;
        int index = parts[2].Success ? int.Parse(parts[2].ValueSpan, CultureInfo.InvariantCulture) : -1;
        return new(parts[1].Value, index, parts[4].Value) { Rest = path[parts[3].Index..] };
    }

    /// <summary>A place in a text file, with the field that is at fault there.</summary>
    public string OnLine(int line) => Field.Length == 0 ? $"line {line}" : $"line {line}, {Field}";

    [GeneratedRegex(@"^(\w*)(?:\[([0-9]{1,9})\])?(\.?)([\w.]*)")]
    private static partial Regex Shape();
}
