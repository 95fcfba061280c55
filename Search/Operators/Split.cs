namespace Islands.Search.Operators;

/// <summary>Cuts an order of visits into the cheapest routes, each on its best vehicle type, by a shortest path (Prins, 2004).</summary>
internal sealed class Split(SearchContext context)
{
    private const double MostOverload = 1.5;

    private readonly Instance _instance = context.Instance;
    private readonly VehicleType[] _available = Array.FindAll(context.Instance.Types, type => type.Count > 0);
    private (double Price, int From, int Type)[] _labels = [];

    /// <summary>Adds routes to the solution as far as the fleet goes, then inserts whatever is still unassigned.</summary>
    public void Add(List<StoredRoute> routes)
    {
        foreach (StoredRoute route in routes.OrderByDescending(route => route.Stops.Length))
        {
            double Price(VehicleType other) => context.Costs.Price(context.Pricer.Evaluate(other, route.Stops));
            VehicleType? type = _instance.TypeOf[route.Type];
            type = context.Solution.CanOpen(type) ? type : _instance.Types.Where(context.Solution.CanOpen).MinBy(Price);
            if (type is not null)
            {
                context.Solution.Open(type, route.Stops);
            }
        }

        context.Solution.ForceCommit();
        context.InsertUnassigned();
    }

    /// <summary>The best routes for an unlimited fleet, at the present penalties. Optional visits that do not pay are left out.</summary>
    /// <param name="allows">Can refuse a route. It is asked only about one that would be used.</param>
    public List<StoredRoute> Cut(ReadOnlySpan<int> order, Func<VehicleType, ReadOnlySpan<int>, bool>? allows = null)
    {
        if (_labels.Length <= order.Length)
        {
            _labels = new (double, int, int)[order.Length + 1];
        }

        Array.Fill(_labels, (double.PositiveInfinity, 0, -1));
        _labels[0].Price = 0;
        for (int first = 0; first < order.Length; first++)
        {
            ref readonly Visit visit = ref _instance.Visits[order[first]];
            double profit = _instance.Problem.MinProfit is null ? 0 : context.Costs.Penalties[Rule.Profit] * visit.Prize;
            double skip = visit.Optional ? context.Costs.OmissionCost(visit) + profit : context.Costs.Unserved;
            if (_labels[first].Price + skip < _labels[first + 1].Price)
            {
                _labels[first + 1] = (_labels[first].Price + skip, first, -1);
            }

            foreach (VehicleType type in _available)
            {
                Extend(order, first, type, allows);
            }

            if (first % 16 == 15 && context.MustStop)
            {
                order = order[..first];
            }
        }

        var routes = new List<StoredRoute>();
        for (int end = order.Length; end > 0; end = _labels[end].From)
        {
            if (_labels[end].Type >= 0)
            {
                routes.Add(new StoredRoute(_labels[end].Type, order[_labels[end].From..end].ToArray()));
            }
        }

        return routes;
    }

    private void Extend(ReadOnlySpan<int> order, int first, VehicleType type, Func<VehicleType, ReadOnlySpan<int>, bool>? allows)
    {
        CostModel costs = context.Costs;
        bool boundIsExact = _instance.Features == Features.None;
        double load = 0, distance = 0, before = _labels[first].Price;
        for (int last = first, previous = type.Start; last < order.Length && load <= MostOverload * type.Capacity; previous = order[last++])
        {
            load += _instance.Nodes[order[last]].Demand;
            distance += type.Distance(previous, order[last]);
            double price = costs.Bound(type, last + 1 - first, distance + type.Distance(order[last], type.End), load);
            if (before + price >= _labels[last + 1].Price)
            {
                continue;
            }

            ReadOnlySpan<int> stops = order[first..(last + 1)];
            RouteValue value = boundIsExact ? new RouteValue(price, default) : context.Pricer.Evaluate(type, stops);
            price = costs.Price(value);
            if (before + price < _labels[last + 1].Price)
            {
                if (allows?.Invoke(type, stops) == false)
                {
                    return;
                }

                _labels[last + 1] = (before + price, first, type.Index);
            }

            // A route that pays more in penalties than two more vehicles would cost only gets worse by growing.
            if (price - value.Score > 2 * value.Score && !_instance.Roads.HasShortcuts)
            {
                return;
            }
        }
    }
}
