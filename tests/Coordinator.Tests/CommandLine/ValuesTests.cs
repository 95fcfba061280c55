namespace Islands.Coordinator.Tests;

public sealed class ValuesTests
{
    [Theory]
    [InlineData("30s", 30, "30s")]
    [InlineData("45", 45, "45s")]
    [InlineData("1.5m", 90, "1m30s")]
    [InlineData("500ms", 0.5, "0.5s")]
    [InlineData("12H", 43200, "12h")]
    [InlineData("1h 30min", 5400, "1h30m")]
    [InlineData("2d", 172800, "2d")]
    public void A_duration_is_read_and_shown(string text, double seconds, string shown)
    {
        TimeSpan time = Durations.Parse(text, "--time");
        Assert.Equal(seconds, time.TotalSeconds);
        Assert.Equal(shown, Durations.Show(time));
    }

    [Theory]
    [InlineData("")]
    [InlineData("soon")]
    [InlineData("0s")]
    [InlineData("-5s")]
    [InlineData("1,5m")]
    [InlineData("10x")]
    [InlineData("1.2.3s")]
    [InlineData("99999999999999999999999h")]
    public void A_bad_duration_names_its_flag(string text) =>
        Assert.Equal("--time", Assert.Throws<InputException>(() => Durations.Parse(text, "--time")).Place);

    [Fact]
    public void A_share_may_be_a_percentage() => Assert.Equal([0, 0.1, 0.25], Values.List("0, 0.1,25%", "--relax-windows", Values.Share));

    [Theory]
    [InlineData("NaN")]
    [InlineData("Infinity")]
    [InlineData("-1")]
    [InlineData("1,,2")]
    public void A_bad_amount_is_refused(string text) => Assert.Throws<InputException>(() => Values.List(text, "--capacity", Values.Amount));

    [Fact]
    public void A_choice_is_a_name_and_never_a_number()
    {
        Assert.Equal(Objective.OnTime, Values.Choice<Objective>("ontime", "--objectives"));
        Assert.Contains("none, nearest, tenths", Assert.Throws<InputException>(() => Values.Choice<Rounding>("1", "--rounding")).Message);
    }

    [Fact]
    public void Capacities_and_fixed_costs_pair_up_and_meet_every_relaxation()
    {
        Assert.Equal([new(10, 1, 0), new(10, 1, 0.5), new(20, 2, 0), new(20, 2, 0.5)], SweepSetting.Grid([10, 20], [1, 2], [0, 0.5]));
        Assert.Equal([new(10, 7, null), new(20, 7, null)], SweepSetting.Grid([10, 20], [7], []));
        Assert.Equal("--fixed-cost", Assert.Throws<InputException>(() => SweepSetting.Grid([10, 20], [1, 2, 3], [])).Place);
    }

    [Fact]
    public void A_server_may_name_its_profile_and_may_have_a_query()
    {
        Dictionary<string, Uri> servers = Values.Servers(["http://localhost:1?key=a", "bike=http://localhost:2?key=b"], "--osrm");

        Assert.Equal([("", "?key=a"), ("bike", "?key=b")], servers.Select(entry => (entry.Key, entry.Value.Query)));
        Assert.Throws<InputException>(() => Values.Servers(["http://localhost:1", "http://localhost:2"], "--osrm"));
    }
}
