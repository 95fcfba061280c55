namespace Islands.Search.Recipes.Engine;

/// <summary>
/// The generational loop that every recipe fills in: create a population, breed one child a step, replace, and restart
/// when nothing improves. As in the papers, members break no rule, so steps run at strict penalties.
/// </summary>
/// <param name="size">Lowered on large problems, to bound memory and checkpoints.</param>
internal abstract class Evolution(SearchContext context, EvolutionMemory? memory, int size) : IAlgorithm
{
    private const int MostVisitsHeld = 500_000;
    private const int LeastSize = 10;

    private readonly List<Candidate> _offspring = [.. memory?.Offspring ?? []];
    private Candidate? _best = memory?.Best;
    private int _created = memory?.Created ?? 0, _stagnation = memory?.Stagnation ?? 0;

    protected SearchContext Context { get; } = context;

    protected ChildBuilder Builder { get; } = new(context);

    protected StartingTours Starts => field ??= new(Context, Builder);

    protected Rng Rng => Context.Rng;

    protected Weights Weights => Context.Costs.Weights;

    protected int Visits => Context.Instance.Servable.Length;

    protected int Size => Math.Min(size, Math.Max(LeastSize, MostVisitsHeld / Math.Max(1, Visits)));

    /// <summary>Best first. Migrants may take it over <see cref="Size"/> until the next replacement.</summary>
    protected List<Candidate> Members { get; private set; } = [.. memory?.Members ?? []];

    /// <summary>The children of this generation so far, in order of birth.</summary>
    protected IReadOnlyList<Candidate> Offspring => _offspring;

    /// <summary>Children per generation.</summary>
    protected abstract int OffspringCount { get; }

    /// <summary>How many generations may pass without a better plan before the population is restarted.</summary>
    protected abstract int Patience { get; }

    public virtual void Begin(Assignment assignment)
    {
        Context.MigrantsAccepted += assignment.Migrants.Length;
        Members = Replacement.BestDistinct([.. Members, .. assignment.Migrants], Size + assignment.Migrants.Length, Weights);
    }

    public long Advance(long wanted, double fraction)
    {
        if (Visits == 0)
        {
            Context.Solution.Load([]);
            Context.Elites.Offer(Context.Capture());
            return Math.Clamp(wanted, 1, 1 << 20);
        }

        // A step must not depend on what the last one left in the context, or a restored island would go another way.
        ByRule penalties = Context.Costs.Penalties;
        (Context.Costs.Penalties, Context.Inserter.RiskWeight, Builder.Work) = (Context.Costs.Strict, 0, 1);
        Step();
        Context.Costs.Penalties = penalties;
        return Builder.Work;
    }

    public Memory Save() => Remember(new EvolutionMemory([.. Members], [.. _offspring], _best, _created, _stagnation));

    /// <summary>Makes one of the first members, counted from 0.</summary>
    protected abstract Candidate Initial(int index);

    /// <summary>Makes one of a generation's children, counted from 0. Null means that it needs another step.</summary>
    protected abstract Candidate? Breed(int index);

    /// <summary>The next members, best first, from the present ones and the <see cref="Offspring"/>.</summary>
    protected virtual List<Candidate> Replace() => Replacement.BestDistinct([.. Members, .. Offspring], Size, Weights);

    /// <summary>Adds the recipe's own state.</summary>
    protected virtual EvolutionMemory Remember(EvolutionMemory common) => common;

    /// <summary>Called before the population is restarted.</summary>
    protected virtual void Forget()
    {
    }

    private void Step()
    {
        if (_created < Size)
        {
            Members = Replacement.BestDistinct([.. Members, Initial(_created++)], Size, Weights);
            return;
        }

        if (Breed(_offspring.Count) is { } child)
        {
            _offspring.Add(child);
        }

        if (_offspring.Count >= OffspringCount)
        {
            EndGeneration();
        }
    }

    private void EndGeneration()
    {
        Members = Replace();
        _offspring.Clear();
        if (_best is null || Members[0].RankBy(Weights).Beats(_best.RankBy(Weights)))
        {
            (_best, _stagnation) = (Members[0], 0);
        }
        else if (++_stagnation >= Patience)
        {
            (Members, _best, _created, _stagnation) = ([], null, 0, 0);
            Forget();
        }
    }
}
