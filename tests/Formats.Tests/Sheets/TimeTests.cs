using static Islands.Formats.Tests.Reading;

namespace Islands.Formats.Tests;

public sealed class TimeTests
{
    [Theory]
    [InlineData("8-12h", "480-720")]
    [InlineData("8 - 12:30", "480-750")]
    [InlineData("8.30-12.00 Uhr", "510-720")]
    [InlineData("von 8 bis 12 Uhr", "480-720")]
    [InlineData("de 8h à 12h30", "480-750")]
    [InlineData("de 8:00 a 12:00", "480-720")]
    [InlineData("tussen 8u en 12u30", "480-750")]
    [InlineData("08:00 — 12:00", "480-720")]
    [InlineData("between 9 and 11am", "540-660")]
    [InlineData("11-1pm", "660-780")]
    [InlineData("12-2 PM", "720-840")]
    [InlineData("9am-5", "540-1020")]
    [InlineData("10:30-12:00 PM", "630-720")]
    [InlineData("10pm-2am", "1320-1560")]
    [InlineData("11-1 am", "1380-1500")]
    [InlineData("9am to noon", "540-720")]
    [InlineData("6 pm - midnight", "1080-1440")]
    [InlineData("00:00-00:00", "0-1440")]
    [InlineData("18:00-24:00", "1080-1440")]
    [InlineData("18:00-06:00", "1080-1800")]
    [InlineData("0800-1200", "480-720")]
    [InlineData("before 12:00", "0-720")]
    [InlineData("ab 14 Uhr", "840-Infinity")]
    [InlineData("Anytime", "-")]
    [InlineData("-", "-")]
    [InlineData("[480, 720]", "480-720")]
    [InlineData("2026-03-02 08:00 - 2026-03-02 12:00", "480-720")]
    [InlineData("02.03.2026 22:00-02:00", "1320-1560")]
    [InlineData("2026-03-02T08:00:00+01:00/2026-03-02T12:00:00+01:00", "480-720")]
    public void A_window_is_read_from_one_cell(string cell, string expected) =>
        Assert.Equal(expected, Of(Stops("Time window", cell)).WithoutWarnings().Windows());

    [Theory]
    [InlineData("From (hhmm)\tTo (hhmm)", "830\t1200", "510-720")]
    [InlineData("From (hh.mm)\tTo (hh.mm)", "8.3\t12.15", "510-735")]
    [InlineData("From (h)\tTo (h)", "8.5\t12", "510-720")]
    [InlineData("From (h)\tTo (h)", "22\t2", "1320-1560")]
    [InlineData("From (min)\tTo (min)", "800\t1330", "800-1330")]
    [InlineData("From (s)\tTo (s)", "28800\t43200", "480-720")]
    [InlineData("From (CET)\tTo (CET)", "08:00\t12:00", "480-720")]
    [InlineData("Deliver from\tDeliver to", "08:00\t12:00", "480-720")]
    [InlineData("Start\tDue date", "08:00\t2026-03-02 00:00:00", "480-Infinity")]
    [InlineData("From\tTo", "0800\t1330", "480-810")]
    [InlineData("From\tTo", "540\t720", "540-720")]
    [InlineData("From\tTo", "\t00:00", "0-1440")]
    [InlineData("From\tTo", "3/2/2026 8:00 AM\t3/2/2026 1:00 PM", "480-780")]
    [InlineData("From\tTo", "03/02/2026 22:00\t03/03/2026 02:00", "1320-1560")]
    [InlineData("From\tTo", "02/03/2026 22:00\t03/03/2026 02:00", "1320-1560")]
    [InlineData("From\tTo", "2-Mar-26 08:00\tMar 2, 2026 12:00", "480-720")]
    [InlineData("From\tTo", "2026-03-02T08:00+01:00\t2026-03-02T11:00Z", "480-720")]
    public void A_window_is_read_from_two_cells(string headers, string cells, string expected) =>
        Assert.Equal(expected, Of(Stops(headers, cells)).WithoutWarnings().Windows());

    [Theory]
    [InlineData("14:00\t12:00", "closes at 12:00, before it opens at 14:00")]
    [InlineData("9:00\t5:00", "write 17:00 for the afternoon, or 29:00 for the next morning")]
    [InlineData("720\t480", "closes at 480, before it opens at 720")]
    [InlineData("08:00\t12", "\"12\" is ambiguous")]
    [InlineData("08:00\t12.00", "or put (hh.mm) or (min)")]
    [InlineData("08:00\t1215", "\"1215\" is ambiguous")]
    [InlineData("08:00-12:00\t", "is a whole window")]
    [InlineData("2026-02-30 08:00\t12:00", "has no valid date")]
    [InlineData("46083.3333\t46083.5", "looks like a date that has lost its format")]
    [InlineData("morning\t12:00", "\"morning\" is not a time")]
    public void A_window_that_could_be_misread_is_refused(string cells, string expected) =>
        Assert.Contains(expected, Refused(() => Of(Stops("ready\tdue", cells))));

    [Theory]
    [InlineData("600\t1200", "600-1200", "the time 600 is 10:00. If it means 06:00, write (hhmm)")]
    [InlineData("8\t12", "8-12", "within 24 minutes of midnight")]
    [InlineData("0.25\t0.5", "0.25-0.5", "or (days) in the header")]
    [InlineData("28800\t43200", "28800-43200", "If it counts seconds")]
    [InlineData("8.00\t12.30", "8-12.3", "or (hh.mm) in the header")]
    [InlineData("1:00\t3:00 PM", "60-900", "Times such as 1:00 were read as before dawn")]
    [InlineData("06:00\t02:00", "360-1560", "closes on the next day")]
    [InlineData("2026-03-02 08:00\t2026-03-04 12:00", "480-3600", "The windows lie on 2 dates")]
    public void A_doubtful_window_is_read_as_documented_and_warned_of(string cells, string window, string expected) =>
        Assert.Equal(window, Of(Stops("ready\tdue", cells)).Warns(expected).Windows());

    [Theory]
    [InlineData("20:00-06:00", "1380-1500 1560-1680 0-1740")]
    [InlineData("from 20:00", "1380-1500 1560-1680 0-1740")]
    [InlineData("00:00-26:00", "1380-1500 120-240 0-300")]
    public void Early_hours_follow_the_depots_shift(string hours, string expected) =>
        Assert.Equal(expected, Of(StopsWithDepot("window", hours, "23:00-01:00", "02:00-04:00", "before 05:00")).Windows());

    [Theory]
    [InlineData("lat,lon", "50,8", "50.05,8", "its window closes at 20:05, but no vehicle can arrive before 20:10:50")]
    [InlineData("x,y", "0,0", "0,10", "its window closes at 20:05, but no vehicle can arrive before 20:10")]
    public void Reasons_are_in_clock_times_also_after_a_trip_through_JSON(string axes, string depot, string stop, string expected)
    {
        Problem sheet = Of($"id,type,{axes},window\nD,depot,{depot},20:00-06:00\nA,,{stop},20:00-20:05\n").Problem;
        Problem problem = Samples.Read(Samples.JsonOf(sheet));
        Plan late = Samples.Evaluated(problem, Samples.ResultOf(Samples.RouteOf("1", "A"))).Plans[0];

        Assert.EndsWith(expected, Assert.Single(Inspection.Of(problem).Obstacles));
        Assert.EndsWith("its window closes at 20:05", Assert.Single(late.Violations));
    }

    [Fact]
    public void Early_hours_with_the_only_date_follow_the_depots_shift_too() =>
        Assert.Equal("1500-1620", Of(StopsWithDepot("ready\tdue", "20:00\t06:00", "2026-03-03 01:00\t2026-03-03 03:00")).Windows());

    [Fact]
    public void Minutes_on_a_plane_raise_no_doubt() =>
        Assert.Equal("100-200", Of("id,type,x,y,ready,due\n0,depot,0,0,0,1000\n1,,3,4,100,200\n").WithoutWarnings().Windows());
}
