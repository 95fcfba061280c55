namespace Islands.Routing.Loading;

/// <summary>Finds where a route's items can stand so that no stop needs any rearranging. One per thread: it reuses its buffers.</summary>
internal sealed class Packer
{
    /// <summary>The effort for a route that is packed once, as when a plan is evaluated.</summary>
    public const int Thorough = 35_000;

    /// <summary>The most pieces on one floor. A result lists each, so without a limit one mistyped count could use up all memory.</summary>
    public const int MostPieces = 100_000;

    private const int StepsPerEffort = 300;
    private const int FirstRound = 40 * StepsPerEffort;
    private const int MostBreadth = 20_000;

    private readonly Problem _problem;
    private readonly Rng _rng = new(0);
    private readonly Cargo _cargo;
    private readonly LayerGrasp _grasp;
    private readonly SkylineBeam _beam;
    private readonly PairSearch _pairs;
    private long _stepsLeft;

    public Packer(Problem problem)
    {
        _problem = problem;
        _cargo = new Cargo(problem);
        _grasp = new LayerGrasp(_cargo, _rng);
        _beam = new SkylineBeam(_cargo, _rng);
        _pairs = new PairSearch(_cargo);
    }

    /// <summary>Whether the last <see cref="Pack"/> proved that no loading exists, so that more effort is of no use.</summary>
    public bool Impossible { get; private set; }

    /// <summary>The effort that the last <see cref="Pack"/> used, greedy passes included.</summary>
    public int Spent { get; private set; }

    /// <summary>A loading, or null if none was found. The same arguments always give the same answer.</summary>
    /// <param name="vehicle">An index into the problem's vehicles. One without a floor takes anything, with an empty loading.</param>
    /// <param name="customers">Indexes into the problem's customers, in driving order.</param>
    /// <param name="effort">Work to spend, in units of roughly a microsecond. With 0, only the bounds and the greedy passes run.</param>
    /// <param name="seed">Decides the random choices.</param>
    public PlacedItem[]? Pack(int vehicle, ReadOnlySpan<int> customers, int effort, ulong seed)
    {
        (Impossible, Spent) = (false, 1);
        if (_problem.Vehicles[vehicle].Floor is not { } floor)
        {
            return [];
        }

        if (!_cargo.Fill(floor, customers) || _cargo.Pieces > MostPieces || _cargo.Area > _cargo.Width * _cargo.Length)
        {
            Impossible = true;
            return null;
        }

        long steps = (long)effort * StepsPerEffort;
        _rng.State = seed;
        _cargo.Steps = 0;
        bool fits = _grasp.Greedy(bestFit: false) || _grasp.Greedy(bestFit: true);
        long greedySteps = -_cargo.Steps;
        _stepsLeft = steps;
        Impossible = !fits && LoadBounds.RulesOut(_cargo);
        fits = fits || (!Impossible && Search());
        Spent += (int)((greedySteps + steps - _stepsLeft) / StepsPerEffort);
        return fits ? _cargo.Loading() : null;
    }

    /// <summary>The three methods take turns in ever longer rounds, each with a share that suits the kind of cargo.</summary>
    private bool Search()
    {
        long pieces = _cargo.Pieces;
        double exactShare = pieces <= 8 ? 8 : pieces <= 12 ? 1 : pieces <= PairSearch.MostPieces ? 0.2 : 0;
        double graspShare = pieces > 2 * _cargo.Lots.Length || pieces > 100 ? 2 : 0.1;
        int breadth = 2;
        long beamCredit = 0, stepsPerBreadth = 100 * pieces * (1 + (_cargo.Lots.Length / _cargo.Stages));
        _grasp.Reset();
        for (long round = FirstRound; _stepsLeft > 0; round *= 2)
        {
            if (graspShare > 1 && Run(round * graspShare, static packer => packer._grasp.Search()))
            {
                return true;
            }

            // A pass that is cut short gives nothing. So it is sized to what is left, and may use more than its round's share.
            for (beamCredit += round; beamCredit > 0 && _stepsLeft > stepsPerBreadth; breadth += 1 + (breadth / 2))
            {
                breadth = (int)Math.Min(Math.Min(breadth, MostBreadth), _stepsLeft / stepsPerBreadth);
                _cargo.Steps = _stepsLeft;
                bool fits = _beam.Search(breadth);
                beamCredit -= _stepsLeft - _cargo.Steps;
                stepsPerBreadth = 1 + ((_stepsLeft - _cargo.Steps) / breadth);
                _stepsLeft = _cargo.Steps;
                if (fits)
                {
                    return true;
                }

                _cargo.Mirror();
            }

            if (exactShare > 0 && Run(round * exactShare, static packer => packer.SettleExactly()))
            {
                return !Impossible;
            }

            if (graspShare <= 1 && Run(round * graspShare, static packer => packer._grasp.Search()))
            {
                return true;
            }
        }

        return false;
    }

    private bool SettleExactly()
    {
        bool? fits = _pairs.Search();
        Impossible = fits == false;
        return fits is not null;
    }

    private bool Run(double steps, Func<Packer, bool> method)
    {
        long granted = _cargo.Steps = Math.Min(_stepsLeft, (long)steps);
        bool done = granted > 0 && method(this);
        _stepsLeft -= granted - _cargo.Steps;
        return done;
    }
}
