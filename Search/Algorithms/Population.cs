namespace Islands.Search.Algorithms;

/// <summary>Plans that survive and breed by price and by how much they differ from the rest (Vidal et al., 2012).</summary>
internal sealed class Population
{
    private readonly SearchContext _context;
    private readonly List<Member> _members = [];
    private bool _ranked;

    public Population(SearchContext context, IEnumerable<Candidate> plans)
    {
        _context = context;
        plans.ToList().ForEach(Add);
    }

    public int Count => _members.Count;

    public Candidate[] Plans => [.. _members.Select(member => member.Plan)];

    public void Add(Candidate plan)
    {
        var added = new Member(plan, _context.Instance);
        foreach (Member other in _members)
        {
            double distance = added.Links.DistanceTo(other.Links);
            added.Distances.Add(distance);
            other.Distances.Add(distance);
        }

        added.Distances.Add(double.PositiveInfinity);
        _members.Add(added);
        _ranked = false;
        if (_members.Count > Parameters.Genetic.MostMembers)
        {
            Cull();
        }
    }

    /// <summary>A random member, with its fitness; lower is better.</summary>
    public (Candidate Plan, double Fitness) Pick()
    {
        RankMembers();
        Member member = _members[_context.Rng.Next(Count)];
        return (member.Plan, member.Fitness);
    }

    /// <summary>Call when weights or penalties have changed.</summary>
    public void Reprice() => _ranked = false;

    public void Clear() => _members.Clear();

    private void Cull()
    {
        while (_members.Count > Parameters.Genetic.Survivors)
        {
            RankMembers();
            Member best = _members.MinBy(member => _context.Price(member.Plan))!;
            int worst = _members.IndexOf(_members.Where(member => member != best)
                .MaxBy(member => (member.Distances.Min() == 0, member.Fitness))!);
            _members.RemoveAt(worst);
            _members.ForEach(member => member.Distances.RemoveAt(worst));
            _ranked = false;
        }
    }

    private void RankMembers()
    {
        if (_ranked)
        {
            return;
        }

        double step = 1.0 / Math.Max(1, Count - 1), diversityWeight = Math.Max(0, 1 - ((double)Parameters.Genetic.Elite / Count));
        foreach ((int rank, Member member) in _members.OrderBy(member => _context.Price(member.Plan)).Index())
        {
            member.Fitness = rank * step;
        }

        foreach ((int rank, Member member) in _members.OrderByDescending(member => member.Diversity()).Index())
        {
            member.Fitness += diversityWeight * rank * step;
        }

        _ranked = true;
    }

    private sealed class Member(Candidate plan, Instance instance)
    {
        public Candidate Plan => plan;

        public PlanLinks Links { get; } = new(plan, instance);

        /// <summary>To each member, in the population's order.</summary>
        public List<double> Distances { get; } = [];

        public double Fitness { get; set; }

        public double Diversity()
        {
            Span<double> sorted = stackalloc double[Distances.Count];
            Distances.CopyTo(sorted);
            sorted.Sort();
            return sorted[..Math.Min(Parameters.Genetic.Closest, sorted.Length - 1)].ToArray().Sum();
        }
    }
}
