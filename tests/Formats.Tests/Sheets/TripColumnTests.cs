using static Islands.Formats.Tests.Reading;

namespace Islands.Formats.Tests;

/// <summary>Reloads, releases, divisible orders and alternatives in sheets.</summary>
public sealed class TripColumnTests
{
    private const string TwoDepots = "name,type,x,y,demand,service\nHub,depot,0,0,,20\nQuay,depot,9,0,,0:35\nA,,1,1,5,10\n";

    [Theory]
    [InlineData("Reload at", "Hub, quay", "Hub Quay", null)]
    [InlineData("Reloads", "yes", "Quay", null)]
    [InlineData("Reloads", "2", "Quay", 2)]
    [InlineData("Can reload\tMax reloads", "any\t3", "Hub Quay", 3)]
    [InlineData("Reload\tMax reloads", "no\t3", "", null)]
    [InlineData("Reloads\tMax trips", "\t3", "Quay", 2)]
    [InlineData("Max trips", "1", "", null)]
    [InlineData("Nachladen\tMax Touren", "ja\t2", "Quay", 1)]
    [InlineData("Dépôt de rechargement", "Hub", "Hub", null)]
    [InlineData("Recargar en", "Hub", "Hub", null)]
    [InlineData("Herladen", "ja", "Quay", null)]
    public void The_fleet_says_where_and_how_often_to_reload(string headers, string cells, string depots, int? most)
    {
        Reading reading = Of(TwoDepots, Fleet($"capacity\tdepot\t{headers}", $"9\tQuay\t{cells}"));
        Assert.Equal((depots, most), (string.Join(' ', reading.Van.ReloadAt), reading.Van.MaxReloads));
        Assert.Equal([20, 35], reading.Problem.Depots.Select(depot => depot.Service));
        Assert.DoesNotContain(reading.Warnings, warning => warning.Contains("Column", StringComparison.Ordinal));
    }

    [Fact]
    public void Without_reloads_a_depot_s_service_is_not_read() =>
        Assert.Equal(0, Of(StopsWithDepot("Service", "n/a", "10")).WithoutWarnings().Problem.Depots[0].Service);

    [Theory]
    [InlineData("Reload time", "1", "the service time in its depot's row")]
    [InlineData("Reload", "by forklift", "name none of the depots")]
    public void Other_columns_about_reloading_are_warned_of(string header, string cell, string warning) =>
        Assert.Empty(Of(Stops("Qty", "1"), Fleet($"capacity\t{header}", $"9\t{cell}")).Warns(warning).Van.ReloadAt);

    [Theory]
    [InlineData("Reload at", "Hub, Mill", "row 2, column D (Reload at): \"Mill\" is no depot")]
    [InlineData("Max trips", "0", "row 2, column D (Max trips): must be at least 1")]
    public void A_bad_reload_is_refused(string header, string cell, string message) =>
        Assert.Contains(message, Refused(() => Of(TwoDepots, Fleet($"capacity\t{header}", $"9\t{cell}"))));

    [Theory]
    [InlineData("Release", "06:00-18:00", "9:30 AM", 570)]
    [InlineData("Release", "0-1380", "75", 75)]
    [InlineData("Goods ready (h)", "06:00-18:00", "9.5", 570)]
    [InlineData("Freigabe", "20:00-06:00", "01:00", 1500)]
    [InlineData("Release time", "2026-03-02 06:00-18:00", "2026-03-02 09:30", 570)]
    [InlineData("Release time", "2026-03-02 06:00-18:00", "2026-03-01 21:00", 0)]
    [InlineData("Release date", "06:00-18:00", "2026-03-01", 0)]
    public void A_release_is_on_the_clock_of_the_windows(string header, string hours, string cell, double expected) =>
        Assert.Equal(expected, Of(StopsWithDepot($"Window\t{header}", hours, $"\t{cell}")).WithoutWarnings().First.Release);

    [Theory]
    [InlineData("Release", "3", "plain numbers and the windows are clock times")]
    [InlineData("Released", "2026-03-01 16:42", "dates and the windows have none")]
    [InlineData("Splittable", "ask first", "neither yes nor no")]
    [InlineData("Alternative", "Mrs Hill next door", "no two stops have the same text")]
    public void A_column_that_means_something_else_stays_a_note(string header, string cell, string warning) =>
        Assert.Equal(cell, Of(Stops($"Window\t{header}", $"08:00-12:00\t{cell}")).Warns(warning).First.Notes[header]);

    [Fact]
    public void An_order_may_be_divisible() => Assert.Equal(
        [true, false, false],
        Of(Stops("Qty\tTeilbar", "20\tja", "2\tnein", "2\t"), "9").WithoutWarnings().Problem.Customers.Select(stop => stop.Divisible));

    [Fact]
    public void The_same_text_makes_alternatives()
    {
        string[] rows = ["Zoë", "", "zoe\u0308", "-", "-"];
        Of(Stops("One of", [.. rows, "Zoey"])).Warns("no alternative to row 8");
        Assert.Equal([["A", "C"]], Of(Stops("One of", rows)).WithoutWarnings().Problem.Alternatives);
        Assert.Equal([["A", "C"]], Of(Stops("Alternative", rows)).Warns("rows 3, 5, only one is served").Problem.Alternatives);
    }

    [Theory]
    [InlineData("courier/jobs.csv", "courier/fleet.csv", 6, 0)]
    [InlineData("builders/orders.csv", "builders/fleet.csv", 0, 1)]
    public void The_examples_are_read_without_warnings(string stops, string fleet, int shipments, int divided)
    {
        Problem problem = Of(Samples.Text(stops), Samples.Text(fleet)).WithoutWarnings().Problem;
        Assert.Equal((shipments, divided), (problem.Shipments.Count, problem.Customers.Count(problem.Divides)));
    }
}
