using System.Text;
using static Islands.Formats.Tests.Samples;

namespace Islands.Formats.Tests;

public sealed class VroomTests
{
    private const string Steps = """[{"type": "start", "service_at": 50}, {"type": "job", "id": 2}, {"type": "job", "id": 1}]""";

    private const string Day = $$$"""
        {
          "vehicles": [
            {"id": 1, "start_index": 0, "end_index": 0, "capacity": [4, 5], "skills": [7], "type": "senior", "time_window": [0, 9000],
             "costs": {"fixed": 100, "per_hour": 7200, "per_task_hour": 1800, "per_km": 500}, "speed_factor": 2, "max_tasks": 3,
             "max_travel_time": 800, "max_distance": 9000, "breaks": [{"id": 1, "service": 60, "time_windows": [[0, 5000]]}],
             "steps": {{{Steps}}} },
            {"id": 2, "profile": "bike", "start_index": 2},
            {"id": 3, "profile": "bike", "end_index": 0}
          ],
          "jobs": [
            {"id": 1, "location_index": 1, "delivery": [1, 2], "pickup": [3, 0], "setup": 10, "service": 20, "skills": [7], "priority": 5,
             "service_per_type": {"senior": 8, "junior": 30}, "setup_per_type": {"senior": 4}, "description": "Mill Lane"},
            {"id": 2, "location_index": 1, "amount": [1, 1], "time_windows": [[0, 400], [500, 600]]}
          ],
          "matrices": {
            "car": {"durations": [[0, 100, 1], [120, 0, 1], [1, 1, 0]], "distances": [[0, 1000, 2], [1200, 0, 2], [2, 2, 0]]},
            "bike": {"durations": [[0, 3, 3], [3, 0, 3], [3, 3, 0]], "costs": [[0, 4, 4], [4, 0, 4], [4, 4, 0]]}
          }
        }
        """;

    private const string OnEarth = """
        {"vehicles": [{"id": 1, "start": [2, 48], "end": [2, 48], "costs": {"per_km": 3}, "max_distance": 5000}],
         "jobs": [{"id": 1, "location": [2, 48.01]}]}
        """;

    [Fact]
    public void Every_field_has_its_counterpart()
    {
        Problem expected = Read("""
            {
              "inSeconds": true,
              "depots": [{"id": "at-0", "location": 0}, {"id": "at-2", "location": 2}],
              "vehicles": [
                {"id": 1, "count": 1, "profile": "car", "depot": "at-0", "capacity": [4, 5], "skills": [7], "shift": [0, 9000],
                 "fixedCost": 100, "drivingCost": 2, "serviceCost": 0.5, "distanceCost": 0.5, "speedFactor": 2, "maxStops": 3,
                 "maxDriving": 800, "maxDistance": 9000, "breaks": [{"id": 1, "duration": 60, "window": [0, 5000], "always": true}]},
                {"id": 2, "count": 1, "profile": "bike", "depot": "at-2", "openEnd": true, "capacity": [0, 0], "distanceCost": 0},
                {"id": 3, "count": 1, "profile": "bike", "depot": "at-0", "openStart": true, "capacity": [0, 0], "distanceCost": 0}
              ],
              "customers": [
                {"id": "job-1", "location": 1, "demand": [1, 2], "returns": [3, 0], "setup": 10, "service": 20, "skills": [7],
                 "priority": 5, "serviceByVehicle": {"1": 8}, "setupByVehicle": {"1": 4}, "notes": {"description": "Mill Lane"}},
                {"id": "job-2", "location": 1, "demand": [1, 1], "windows": [[0, 400], [500, 600]]}
              ],
              "travel": {"profiles": {
                "car": {"durations": [[0, 100, 1], [120, 0, 1], [1, 1, 0]], "distances": [[0, 1000, 2], [1200, 0, 2], [2, 2, 0]]},
                "bike": {"durations": [[0, 3, 3], [3, 0, 3], [3, 3, 0]], "tolls": [[0, 4, 4], [4, 0, 4], [4, 4, 0]]}
              }}
            }
            """);

        Leaves.AssertSame(expected, Read(Day));
        Leaves.AssertSame(expected, Read(JsonOf(Read(Day))));
    }

    [Fact]
    public void Steps_are_a_plan_that_costs_what_VROOM_defines()
    {
        VroomSteps steps = null;
        Problem problem = Read(Day, new() { StepsRead = given => steps = given });
        Plan plan = Evaluated(problem, steps.ToEvaluate()).Plans[0];

        // Fixed, 110 s of driving, 2.2 km, and 8 s of service: the second job at the place has no setup.
        Assert.Equal((true, 100 + 220 + 1100 + 4, 50), (plan.Feasible, plan.Totals.Cost, plan.Routes[0].Departure));
        Leaves.AssertSame(steps.Start, ReadResult(Day, problem));
    }

    [Fact]
    public void A_time_on_a_job_step_is_refused_for_evaluation_only()
    {
        VroomSteps steps = null;
        Read(Day.Replace("\"job\", \"id\": 2", "\"job\", \"id\": 2, \"service_after\": 9"), new() { StepsRead = given => steps = given });

        Assert.Equal(2, steps.Start.Plans[0].Routes[0].Stops.Count);
        Assert.Equal("vehicles[0].steps[1].service_after", Assert.Throws<InputException>(steps.ToEvaluate).Place);
    }

    [Fact]
    public void Its_output_is_a_plan_with_departures_and_breaks()
    {
        const string Output = """
            {"code": 0, "summary": {"cost": 1}, "unassigned": [], "routes": [{"vehicle": 1, "steps": [
              {"type": "start", "arrival": 5}, {"type": "job", "id": 2, "arrival": 55},
              {"type": "break", "id": 1, "arrival": 55, "waiting_time": 10}, {"type": "end", "arrival": 185}]}]}
            """;

        Leaves.AssertSame(ResultOf(RouteOf("1", "job-2") with { Departure = 5, Breaks = [new("1", 65)] }), ReadResult(Output, Read(Day)));
    }

    [Fact]
    public void Without_matrices_times_are_seconds_between_coordinates_and_no_capacity_is_needed()
    {
        Problem problem = Read(OnEarth);
        Plan plan = Evaluated(problem, ResultOf(RouteOf("1", "job-1"))).Plans[0];
        double kilometres = 2 * 1.3 * 6371 * double.DegreesToRadians(0.01);

        Assert.Equal((true, "at-2,48", 5), (plan.Feasible, Assert.Single(problem.Depots).Id, problem.Vehicles[0].MaxDistance));
        Assert.Equal((3 + (3600 / 40)) * kilometres, plan.Totals.Cost, 6);
    }

    [Theory]
    [InlineData("[2, 48]", true)]
    [InlineData("[200, 480]", false)]
    public void Beside_a_matrix_coordinates_only_draw_the_map(string point, bool onEarth)
    {
        var reading = Reading.Of(Encoding.UTF8.GetBytes($$"""
            {"vehicles": [{"id": 1, "start_index": 0, "start": [2, 48.1]}], "matrix": [[0, 900], [700, 0]],
             "jobs": [{"id": 1, "location_index": 1, "location": {{point}} }]}
            """), new()).WithoutWarnings();

        Assert.Equal((onEarth, !onEarth), (reading.First.Lat is not null, reading.First.X is not null));
        Assert.Equal(new PlannedLeg(900, 900, true), new Network(reading.Problem).Leg(0, 1));
    }

    [Fact]
    public void What_is_left_out_is_named()
    {
        string text = Day.Replace("\"type\": \"senior\"", "\"description\": \"Ann\", \"colour\": 1").Replace("[7], \"pri", "[8], \"pri");
        var reading = Reading.Of(Encoding.UTF8.GetBytes(text), new()).Warns("jobs[0].skills: no vehicle has the skill \"8\"");

        Assert.Collection(
            reading.Notes,
            note => Assert.Contains("descriptions", note),
            note => Assert.Contains("\"colour\"", note),
            note => Assert.Contains("are not used: \"junior\"", note),
            note => Assert.Contains("steps", note));
    }

    [Theory]
    [InlineData("\"service\": 60", "\"max_load\": [1, 1]", "vehicles[0].breaks[0].max_load: max_load is not supported")]
    [InlineData("\"service\": 60", "\"service\": -1", "vehicles[0].breaks[0].service: must not be negative")]
    [InlineData("[[0, 5000]]", "[[9001, 9002]]", "vehicles[0].breaks[0].time_windows[0]: break \"1\" lies outside the shift")]
    [InlineData("[500, 600]", "[500, 499]", "jobs[1].time_windows[1]: closes at 499")]
    [InlineData("[0, 9000]", "[9, 0]", "vehicles[0].time_window: closes at 0")]
    [InlineData("\"fixed\": 100", "\"fixed\": -1", "vehicles[0].costs.fixed: must not be negative")]
    [InlineData("\"max_tasks\"", "\"max_task\"", "vehicles[0].max_task: unknown field; did you mean \"max_tasks\"?")]
    [InlineData("[3, 0], \"setup", "[3], \"setup", "jobs[0].pickup: has 1 entry, but the first capacity has 2")]
    [InlineData("\"capacity\": [4, 5], ", "", "jobs[0].delivery: needs vehicles that have a capacity")]
    [InlineData("\"amount\"", "\"pickup\": [1, 1], \"amount\"", "jobs[1].amount: is the old name of delivery")]
    [InlineData("\"id\": 3", "\"id\": 2", "vehicles[2].id: duplicate id: \"2\" is already used by vehicles[1]")]
    [InlineData("\"jobs\": [", "\"jobs\": [{\"id\": 2, \"location_index\": 0},", "\"job-2\" is already used by jobs[0]")]
    [InlineData("\"start_index\": 2", "\"start_index\": 3", "vehicles[1].start_index: 3 is past the matrices of the profile \"car\"")]
    [InlineData("\"start_index\": 2", "\"start\": [2, 48]", "vehicles[1].start_index: is required where the file has matrices")]
    [InlineData(", \"start_index\": 2", "", "vehicles[1]: needs start_index or end_index")]
    [InlineData("\"bike\", \"end", "\"foot\", \"end", "vehicles[2].profile: matrices has no profile \"foot\"")]
    [InlineData("\"start_index\": 2", "\"start_index\": 2, \"max_distance\": 5", "vehicles[1].max_distance: needs distances")]
    [InlineData("\"start_index\": 2", "\"start_index\": 2, \"costs\": {\"per_hour\": 5}", "costs.per_hour: cannot be combined with")]
    [InlineData("[0, 4, 4]", "[0, -4, 4]", "matrices.bike.costs[0][1]: must not be negative")]
    [InlineData("\"job\", \"id\": 2", "\"job\", \"id\": 9", "vehicles[0].steps[1].id: no job has the id \"9\"")]
    [InlineData("\"job\", \"id\": 2", "\"pickup\", \"id\": 2", "vehicles[0].steps[1].id: no pickup has the id \"2\"")]
    public void Faults_are_named_in_its_own_terms(string passage, string replacement, string expected)
    {
        Assert.Contains(passage, Day);
        Assert.Contains(expected, Refusal(Day.Replace(passage, replacement)));
    }

    [Theory]
    [InlineData("[2, 48.01]", "[2, 148]", "jobs[0].location: must be [lon, lat]")]
    [InlineData("\"location\": [2, 48.01]", "\"location_index\": 1", "jobs[0].location: is required where the file has no matrices")]
    public void Without_matrices_every_place_needs_coordinates(string passage, string replacement, string expected) =>
        Assert.Contains(expected, Refusal(OnEarth.Replace(passage, replacement)));
}
