namespace Islands.Formats.Tests;

/// <summary>A problem and a plan with every field in use.</summary>
internal static class Full
{
    public const string ProblemText = """
        {
          "name": "all <of> it: 東", "service": "pickup", "splitProducts": true, "clockTimes": true, "minProfit": 1.5,
          "objectives": ["co2", "onTime", "operatingCost"], "inSeconds": true, "together": [["c"]],
          "stopOrder": "deliveriesFirst", "alternatives": [["c", "b"]],
          "shipments": [{"pickup": "c", "delivery": "b", "load": [1, 0], "maxRide": 2, "prize": 3, "priority": 4}],
          "uncertainty": {"travel": {"cv": 0.1}, "service": {"cv": 0.2}, "demand": {"distribution": "normal", "cv": 0.3}, "loadFactor": 1.1,
                          "recourse": "abandon", "failureCost": 7, "maxFailureProbability": 0.05, "splitOnFailure": false},
          "depots": [{"id": "d", "x": 0.1, "y": -0.30000000000000004, "window": [5, null]},
                     {"id": "e", "lat": 1, "lon": 2, "service": 3}],
          "vehicles": [{"id": "v", "count": 1, "depot": "e", "capacity": [1, 2], "fixedCost": 3, "distanceCost": 0, "waitCost": 4,
                        "overtimeCost": 5, "maxDistance": 6, "maxDuration": 7, "maxStops": 8, "fixedStart": true, "openEnd": true,
                        "skills": ["a", "b"], "endDepot": "d", "shift": [1, null], "reloadAt": ["d", "e"], "maxReloads": 2,
                        "durationCost": 9, "drivingCost": 10, "serviceCost": 11, "maxDriving": 12,
                        "openStart": true, "profile": "bike", "speedFactor": 0.5, "rest": {"afterDriving": 13, "duration": 14},
                        "breaks": [{"id": "lunch", "duration": 3, "window": [4, 5], "always": true},
                                   {"id": "tea", "duration": 1, "windows": [[6, 7], [8, null]]}],
                        "fuel": {"empty": 1, "full": 2, "price": 3, "co2": 4}, "floor": {"length": 5, "width": 6}}],
          "customers": [{"id": "c", "x": 1, "y": 2, "lat": 3, "lon": 4, "window": [1, 2], "demand": [0, 1], "service": 2,
                         "lateCost": 0.5, "prize": [1, 2],
                         "items": [{"length": 1, "width": 2, "count": 3, "rotate": true}], "demandRange": [1, 3], "demandSamples": [4],
                         "location": 1, "windows": [[1, 2], [3, 4]], "returns": [2, 0], "setup": 3, "priority": 4, "vehicles": ["v"],
                         "serviceByVehicle": {"v": 5}, "setupByVehicle": {"v": 6}, "release": 7, "divisible": true,
                         "skills": ["b"], "notes": {"street": "Mill Lane 1", "phone": "+1 555 0100"}}],
          "periods": [{"id": "Mon", "demands": {"c": [1, 1]}}],
          "travel": {"distances": [[0, 1, null], [2, 0, 3], [4, 5, 0]], "durations": [[0, 6, 7], [8, 0, 9], [1e-7, 2, 0]],
                     "rounding": "tenths", "speed": 2, "roadFactor": 1.1, "tolls": [[0, 1], [2, 0]],
                     "traffic": {"from": [0, 420], "speeds": [1, 0.6]},
                     "profiles": {"bike": {"distances": [[0, 2], [3, 0]], "durations": [[0, 4], [5, 0]], "tolls": [[0, 6], [7, 0]],
                                           "rounding": "none", "speed": 3, "roadFactor": 1.3,
                                           "traffic": {"from": [5], "speeds": [[1], [2]], "roadClasses": [[0, 1], [1, 0]]}},
                                  "plain": {}}},
          "numberedVehicles": ["v"]
        }
        """;

    private static readonly Dictionary<string, string> Notes = new() { ["street"] = "Mill Lane 1", ["gate"] = "" };

    public static readonly Plan Plan = new()
    {
        Feasible = true,
        Totals = new()
        {
            Cost = 0.1 + 0.2,
            OperatingCost = 2,
            Distance = double.PositiveInfinity,
            Fuel = 4,
            Co2 = 5,
            Lateness = 6,
            OnTime = 7,
            Profit = 8,
            Vehicles = 9,
            LongestRoute = 10,
            Duration = 11,
            Driving = 12,
            Working = 13,
            Waiting = 14,
            Priority = 15,
        },
        Costs = new()
        {
            Fixed = 1,
            Distance = 2,
            Fuel = 3,
            Waiting = 4,
            Lateness = 5,
            Overtime = 6,
            Failures = 7,
            MissedPrizes = 8,
            Duration = 9,
            Driving = 10,
            Service = 11,
            Tolls = 12,
        },
        StandardErrors = new(1, 2, 3, 4, 5),
        Risk = new(5_000_000_000, 2) { SavingOverMeanPlan = -3 },
        Unserved = [new("9", "too \"big\"") { Notes = Notes }],
        Violations = ["late\u001b"],
        Routes =
        [
            new Route
            {
                Vehicle = "v", Departure = 1, Arrival = 1.8, End = 2, Distance = 3, Cost = 4, Load = [5, 6], FailureProbability = 0.7,
                Stops =
                [
                    new Stop
                    {
                        Customer = "c", Arrival = 1.5, Start = 1.6, Leave = 1.7, Load = [5, 0.5],
                        Products = [1], RestockBelow = 4, OnTimeProbability = 0.9, Notes = Notes,
                        ReloadBefore = "d", Reload = new(1.1, 1.2, 1.3, 1.4, [7, 0]), Quantity = [2, 0.5],
                    },
                ],
                Breaks = [new("lunch", 4) { End = 7, StopsBefore = 1 }],
                Loading = [new("c", 1, 2, 3, true)],
            },
        ],
    };
}
