using static Islands.Formats.Tests.Reading;

namespace Islands.Formats.Tests;

/// <summary>Shifts, breaks, wages and profiles in a fleet's table.</summary>
public sealed class DriverColumnTests
{
    [Theory]
    [InlineData("Shift", "07:00-15:30", 420, 930)]
    [InlineData("Working hours", "7am - 3:30pm", 420, 930)]
    [InlineData("Shift start\tShift end", "07:00\t15:30", 420, 930)]
    [InlineData("Start time\tEnd time", "07:00\t15:30", 420, 930)]
    [InlineData("Schichtbeginn\tSchichtende", "7.00 Uhr\t15.30 Uhr", 420, 930)]
    [InlineData("Arbeitszeit", "07:00-15:30", 420, 930)]
    [InlineData("Début de service\tFin de service", "7h\t15h30", 420, 930)]
    [InlineData("Turno", "de 7:00 a 15:30", 420, 930)]
    [InlineData("Van\tTot", "07:00\t15:30", 420, 930)]
    [InlineData("Shift start (hhmm)\tShift end (hhmm)", "700\t1530", 420, 930)]
    [InlineData("Shift", "22:00-06:00", 1320, 1800)]
    [InlineData("Shift start", "07:00", 420, double.PositiveInfinity)]
    public void A_shift_is_read_from_one_cell_or_two(string headers, string cells, double start, double end) =>
        Assert.Equal(new TimeWindow(start, end), With(headers, cells).WithoutWarnings().Van.Shift);

    [Theory]
    [InlineData("Working hours", "8")]
    [InlineData("Shift (h)", "8")]
    [InlineData("Arbeitszeit", "8:00")]
    public void A_length_under_the_same_headers_is_the_longest_duration(string header, string cell)
    {
        Vehicle van = With(header, cell).WithoutWarnings().Van;
        Assert.Equal((480, null), (van.MaxDuration, van.Shift));
    }

    [Theory]
    [InlineData("Lunch (min)\tLunch window", "30\t11:30-13:30", "lunch 30 690-810")]
    [InlineData("Lunch", "12:00-12:45", "lunch 45 720-720")]
    [InlineData("Lunch start\tLunch end", "12:00\t12:45", "lunch 45 720-720")]
    [InlineData("Lunch start\tLunch end\tLunch length", "12:00\t13:00\t1 h", "lunch 60 720-720")]
    [InlineData("Lunch start\tLunch length", "12:00\t0:30", "lunch 30 720-720")]
    [InlineData("Lunch\tLunch window", "30\tbefore 13:00", "lunch 30 0-780 always")]
    [InlineData("Lunch\tLunch window\tLunch always", "30\t11:00-12:00\tyes", "lunch 30 660-720 always")]
    [InlineData("Pausendauer\tPause von\tPause bis", "45\t11:00\t13:00", "break 45 660-780")]
    [InlineData("Durée du déjeuner\tDébut déjeuner\tFin déjeuner", "45\t11h\t13h", "lunch 45 660-780")]
    [InlineData("Break length\tBreak window", "20\t09:00-10:00, 14:00-15:00", "break 20 540-600 840-900")]
    [InlineData("Break 1\tBreak 2 length\tBreak 2 window", "09:00-09:15\t20\t14:00-15:00", "break 15 540-540; break 2 20 840-900")]
    [InlineData("Shift\tBreak", "22:00-06:00\t01:00-01:30", "break 30 1500-1500")]
    [InlineData("Lunch\tLunch window", "-\t-", "")]
    [InlineData("Lunch\tLunch window", "0\t11:00-13:00", "")]
    public void A_break_has_a_length_and_a_window(string headers, string cells, string expected) =>
        Assert.Equal(expected, string.Join("; ", With(headers, cells).WithoutWarnings().Van.Breaks.Select(Describe)));

    [Fact]
    public void Limits_and_prices_of_time_are_converted_to_minutes()
    {
        Vehicle van = With(
            "Wage per hour\tDriving cost (€/h)\tService cost\tMax driving (h)\tRest after driving\tRest length\tSpeed factor\tOpen start",
            "€24\t6\t0.25\t9\t4:30\t45 min\t0.8\tyes").WithoutWarnings().Van;
        Assert.Equal((0.4, 0.1, 0.25), (van.DurationCost, van.DrivingCost, van.ServiceCost));
        Assert.Equal((540, new Rest(270, 45), 0.8, true), (van.MaxDriving, van.Rest, van.SpeedFactor, van.OpenStart));
    }

    [Fact]
    public void A_break_after_some_hours_is_a_rest()
    {
        Vehicle van = With("Break after (h)\tBreak length", "4.5\t45").WithoutWarnings().Van;
        Assert.Equal((new Rest(270, 45), 0), (van.Rest, van.Breaks.Count));
    }

    [Theory]
    [InlineData("Hourly rate", "24")]
    [InlineData("Stundenlohn", "24 €")]
    [InlineData("Cost per hour", "24")]
    [InlineData("Wage", "€24/h")]
    [InlineData("durationCost", "0.4")]
    public void A_wage_is_the_cost_of_duration(string header, string cell) =>
        Assert.Equal(0.4, With(header, cell).WithoutWarnings().Van.DurationCost);

    [Theory]
    [InlineData("Wage", "24", "was read as per hour")]
    [InlineData("Wage", "€180/day", "was not used")]
    [InlineData("Service cost (per stop)", "2", "was not used")]
    [InlineData("Duration cost", "24", "was read as per minute")]
    [InlineData("Max driving", "9", "was read as minutes")]
    [InlineData("Lunch", "30", "every route takes it, at any time")]
    [InlineData("Lunch", "yes", "is named like lunch.duration")]
    [InlineData("Lunch window", "11:00-14:00", "lasts for all of the times given")]
    [InlineData("Rest", "45", "a rest needs both columns")]
    [InlineData("Shift", "early", "is named like shift")]
    [InlineData("End location", "12 High Street", "neither clock times nor ids of depots")]
    public void What_may_be_meant_otherwise_is_warned_of(string header, string cell, string warning) => With(header, cell).Warns(warning);

    [Fact]
    public void A_remark_below_the_drivers_is_warned_of() =>
        Of(Stops("service", "5"), "driver,count,shift\nAnn,1,07:00-15:00\nBob is ill\n").Warns("only a name in row 3");

    [Theory]
    [InlineData("Lunch", "12:00", "column D (Lunch): \"12:00\" is too long for a break")]
    [InlineData("Lunch start", "12:00", "column D (Lunch start): the lunch needs a length")]
    [InlineData("Shift", "07:00-11:00, 15:00-19:00", "a row has one shift")]
    [InlineData("Shift start\tShift end", "07:00\t15", "column E (Shift end): \"15\" is ambiguous")]
    [InlineData("Shift start\tShift end", "13:00\t3:30", "write 15:30 for the afternoon")]
    [InlineData("Rest after driving\tRest length", "4:30\t", "column E (Rest length): is empty")]
    [InlineData("Lunch\tLunch window", "\t11:30-13:00", "column D (Lunch): is empty, but the lunch has times")]
    [InlineData("Shift\tLunch", "07:00-11:00\t12:00-12:30", "row 2, breaks: break \"lunch\" lies outside the shift")]
    [InlineData("Speed", "0", "must be greater than 0")]
    public void What_cannot_be_read_is_refused(string headers, string cells, string error) =>
        Assert.Contains(error, Refused(() => With(headers, cells)));

    [Fact]
    public void A_settled_shift_leaves_the_same_header_of_the_stops_alone()
    {
        Reading read = Of(Stops("Start", "09:00"), Fleet("capacity\tA\tStart", "9\t07:00\t08:00"), "shift.start=A", "ready=Start");
        Assert.Equal((420, 540), (read.Van.Shift?.Ready, read.First.Window?.Ready));
    }

    [Fact]
    public void Dated_shifts_count_from_the_date_of_the_stops()
    {
        string stops = Stops("Window", "2026-03-02 08:00-12:00", "2026-03-03 06:00-07:00");
        Assert.Equal(new TimeWindow(1740, 2160), Of(stops, Fleet("capacity\tShift", "9\t2026-03-03 05:00-12:00")).Van.Shift);
        Assert.Contains("is before 2026-03-02", Refused(() => Of(stops, Fleet("capacity\tShift", "9\t2026-03-01 05:00-12:00"))));
    }

    [Fact]
    public void Early_windows_follow_a_night_shift() => Assert.Equal(
        "1560-1620 1380-1410",
        Of(Stops("Window", "02:00-03:00", "23:00-23:30"), Fleet("capacity\tShift", "9\t22:00-06:00")).WithoutWarnings().Windows());

    [Fact]
    public void Technicians_need_no_capacity_and_may_end_at_another_depot()
    {
        string stops = Stops("service", "30") + "Home\tdepot\t48.22\t16.37\t\n";
        Vehicle van = Of(stops, "Technician\tcount\tStart location\tEnd location\nT1\t1\tHome\tHub\n").Van;
        Assert.Equal(("T1", "Home", "Hub"), (van.Id, van.Depot, van.EndDepot));
        Assert.Contains("needs the column capacity", Refused(() => Of(Stops("demand", "3"), "id\tcount\nvan\t1\n")));
    }

    [Fact]
    public void Profiles_get_the_speeds_of_their_rows()
    {
        const string Header = "id\tcount\tcapacity\tProfile\tSpeed (mph)\n";
        Reading read = Of(Stops("demand", "1"), Header + "a\t1\t9\tbike\t10\nb\t1\t9\ttruck\t\nc\t1\t9\t\t30 km/h\nd\t1\t9\t\t\n");
        Assert.Equal([16.09344, null, 30, null], read.Problem.Vehicles.Select(type => read.Problem.Travel.For(type.Profile).Speed));
        Assert.Contains(read.Notes, note => note.Contains("--osrm truck=URL", StringComparison.Ordinal));
        Assert.Contains("differs from row 2", Refused(() => Of(Stops("demand", "1"), Header + "a\t1\t9\tbike\t10\nb\t1\t9\tbike\t12\n")));
    }

    [Fact]
    public void A_fleet_for_a_problem_in_seconds_is_converted()
    {
        const string Json = """
            {"inSeconds": true, "depots": [{"id": "D", "lat": 48, "lon": 16}], "vehicles": [{"id": "v", "capacity": 1}],
             "customers": [{"id": "A", "lat": 48.1, "lon": 16}]}
            """;
        Vehicle van = Of(Json, Fleet("capacity\tShift\tLunch\tWage per hour", "9\t07:00-15:00\t12:00-12:30\t36")).Van;
        Assert.Equal((new TimeWindow(25_200, 54_000), 0.01), (van.Shift, van.DurationCost));
        Assert.Equal("lunch 1800 43200-43200", Describe(van.Breaks[0]));
    }

    private static Reading With(string headers, string cells) => Of(Stops("demand", "1"), Fleet($"capacity\t{headers}", $"9\t{cells}"));

    private static string Describe(Break pause) => $"{pause.Id} {pause.Duration} "
        + string.Join(' ', pause.Windows.Select(window => $"{window.Ready}-{window.Due}")) + (pause.Always ? " always" : "");
}
