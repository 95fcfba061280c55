namespace Islands.Coordinator;

/// <summary>POST /v1/problems: turns an uploaded file of any format into a JSON problem. Nothing is stored.</summary>
internal static class ProblemRoutes
{
    private static readonly string[] Fields =
    [
        "file", "fleet", "capacity", "vehicles", "column", "encoding", "rounding", "divisible", "stopOrder",
        "objectives", "travelCv", "serviceCv", "demandCv", "lateCost",
    ];

    public static void Map(RouteGroupBuilder routes) =>
        routes.MapPost("/problems", ReadAsync).WithName("readProblem").WithTags("Problems")
            .WithSummary("Turn a spreadsheet or benchmark file into a JSON problem").Takes<UploadBody>("multipart/form-data");

    private static async Task<UploadAnswer> ReadAsync(HttpRequest request, CancellationToken cancel)
    {
        IFormCollection form = await FormAsync(request, cancel);
        if (form.Keys.Concat(form.Files.Select(file => file.Name)).FirstOrDefault(name => !Fields.Contains(name)) is { } unknown)
        {
            throw new InputException(unknown, $"unknown field; did you mean \"{Spelling.Nearest(unknown, Fields)}\"?");
        }

        string? Text(string name) => form[name].ToString() is { Length: > 0 } text ? text : null;
        T? Value<T>(string name, Func<string, string, T> read)
            where T : struct => Text(name) is { } text ? read(text, name) : null;
        IReadOnlyList<T>? List<T>(string name, Func<string, string, T> read) =>
            Text(name) is { } text ? Values.List(text, name, read) : null;

        IFormFile file = form.Files["file"] ?? throw new InputException("file", "is required, as an uploaded file");
        IFormFile? fleet = Text("fleet") is null ? form.Files["fleet"] : throw new InputException("fleet", "must be an uploaded file");
        var columns = form["column"].SelectMany(lines => lines!.Split('\n')).Where(line => !string.IsNullOrWhiteSpace(line));
        var log = new ReadingLog(screen: null);
        ReadOptions reading = new()
        {
            Rounding = Value("rounding", Values.Choice<Rounding>),
            FleetPath = fleet is null ? null : Path.GetFileName(fleet.FileName),
            FleetContent = fleet is null ? null : await ContentAsync(fleet, cancel),
            Capacity = List("capacity", Values.Amount),
            Vehicles = Value("vehicles", Values.Count),
            Divisible = Value("divisible", Values.Switch) ?? false,
            StopOrder = Value("stopOrder", Values.Choice<StopOrder>),
            Encoding = Text("encoding"),
            Columns = Values.Columns(columns, "column"),
            Terms = OptionTerms.Form,
        };
        Adjustments adjustments = new(
            List("objectives", Values.Choice<Objective>),
            Value("travelCv", Values.Share),
            Value("serviceCv", Values.Share),
            Value("demandCv", Values.Share),
            Value("lateCost", Values.Amount));
        byte[] content = await ContentAsync(file, cancel);
        Problem problem = adjustments.ApplyTo(ProblemFile.Read(content, Path.GetFileName(file.FileName), log.Listening(reading)));
        return new(ApiJson.ToElement(stream => ProblemJson.Write(problem, stream)), log.Messages, log.Inspect(problem));
    }

    private static async Task<IFormCollection> FormAsync(HttpRequest request, CancellationToken cancel)
    {
        try
        {
            return request.HasFormContentType
                ? await request.ReadFormAsync(cancel)
                : throw new ApiException(
                    StatusCodes.Status415UnsupportedMediaType, "send multipart/form-data, with the problem in the field 'file'");
        }
        catch (Exception error) when (error is InvalidDataException or (IOException and not BadHttpRequestException))
        {
            throw new InputException("", $"the form cannot be read: {error.Message}", error);
        }
    }

    private static async Task<byte[]> ContentAsync(IFormFile file, CancellationToken cancel)
    {
        byte[] content = new byte[file.Length];
        await using Stream stream = file.OpenReadStream();
        await stream.ReadExactlyAsync(content, cancel);
        return content;
    }
}
