namespace Islands.Search.Campaigns;

/// <summary>
/// Says which annealers of a day work in a round. Where far more share the threads of a timed run than its plan has parts for, they
/// would only split the time among plans, or lose it to colliding patches. So a few have a seat, and hand it on after the round.
/// </summary>
internal sealed class Turns
{
    private readonly int[] _annealers;

    /// <param name="options">With the mix and the threads that the campaign has now.</param>
    /// <param name="days">They share the threads.</param>
    public Turns(SolveOptions options, int days, TeamLimits limits, int nodes)
    {
        CooperationParameters tuned = Parameters.Cooperation;
        _annealers = [.. Enumerable.Range(0, options.Islands.Count).Where(island => options.Islands[island] == IslandKinds.Annealing)];
        int threads = (options.Threads + days - 1) / days;
        int seats = Math.Max(Math.Max(2, threads), Math.Min(limits.Parts, tuned.PartsPerThread * threads));

        // A run bounded by iterations must not depend on its threads, and without a topology no island takes another's plan.
        bool counted = options.Iterations is not null;
        AreTaken = !counted && options.Topology != Topology.None && _annealers.Length > Math.Max(seats, tuned.MostWithoutTurns);
        Seats = AreTaken ? seats : _annealers.Length;
        Waiting = _annealers.Length - Seats;
        FreesMemory = (AreTaken || counted) && _annealers.Length > tuned.MostKeepingMemory
            && (long)_annealers.Length * nodes > tuned.MostNodesKept;
    }

    public bool AreTaken { get; }

    /// <summary>How many annealers work in a round.</summary>
    public int Seats { get; }

    /// <summary>How many do not.</summary>
    public int Waiting { get; }

    /// <inheritdoc cref="Assignment.FreesMemory"/>
    public bool FreesMemory { get; }

    /// <summary>The places in the mix of those that work, by seat. The first have round 1 as well as the construction.</summary>
    public int[] In(int round) => !AreTaken ? _annealers
        : [.. Enumerable.Range(0, Seats).Select(seat => _annealers[(((long)Math.Max(0, round - 1) * Seats) + seat) % _annealers.Length])];

    /// <summary>Gives each seat's new holder what the coordinator knows of the work there.</summary>
    public DayState HandOn(DayState state, int round)
    {
        IslandRecord[] islands = [.. state.Islands];
        foreach ((int from, int to) in In(round - 1).Zip(In(round)).Where(seat => seat.First != seat.Second))
        {
            IslandRecord last = state.Islands[from];
            islands[to] = islands[to] with
            {
                Latest = last.Latest,
                RoundIterations = last.RoundIterations,
                TeamPenalties = last.TeamPenalties,
            };
        }

        return state with { Islands = islands };
    }
}
