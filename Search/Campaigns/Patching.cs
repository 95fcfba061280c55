namespace Islands.Search.Campaigns;

/// <summary>
/// Lets more annealers work on a plan than it has parts. Each sees all routes of a part, so it keeps every move, but ruins only
/// around a focus. After a short round, their patches are applied wherever they do not collide.
/// </summary>
internal static class Patching
{
    private static PatchingParameters Tuned => Parameters.Patching;

    /// <summary>One focus for each of some annealers, spread over the visits.</summary>
    public static Focus[] Spread(int[] visits, int count, Instance instance, Rng rng)
    {
        int size = Math.Max(Tuned.LeastFocus, (int)(Tuned.Coverage * visits.Length / count));
        List<(int Centre, double Radius)> covered = [];
        bool IsCovered(int visit) => covered.Exists(focus => instance.Distance(focus.Centre, visit) <= focus.Radius);
        var foci = new Focus[count];
        for (int member = 0; member < count; member++)
        {
            int centre = -1;
            for (int tries = 0; tries < Tuned.FocusTries && visits.Length > 0 && (centre < 0 || IsCovered(centre)); tries++)
            {
                centre = visits[rng.Next(visits.Length)];
            }

            // Beyond the listed neighbours, the visits are taken to be as dense as those.
            if (centre >= 0 && instance.Neighbours.Of(centre, size) is [.., int farthest] listed)
            {
                covered.Add((centre, instance.Distance(centre, farthest) * Math.Sqrt((double)size / listed.Length)));
            }

            foci[member] = new Focus(centre, size, HandsInBest: member == 0);
        }

        return foci;
    }

    /// <summary>
    /// The routes of an assignment with patches applied, those that gain most first. One that stays within a route goes last, since
    /// it is easily found again. Only one may do without a route: each has counted on the others' room.
    /// </summary>
    public static StoredRoute[] Apply(Assignment assignment, IEnumerable<Patch> patches, Instance instance)
    {
        StoredRoute[] start = assignment.Start!;
        int[] idle = start.Idle(instance, assignment.Part?.Fleet);
        void Use(IEnumerable<StoredRoute> routes, int times)
        {
            foreach (StoredRoute route in routes)
            {
                idle[instance.TypeOf[route.Type].Index] -= times;
            }
        }

        bool[] isReplaced = new bool[start.Length];
        HashSet<int> claimed = [];
        List<StoredRoute> made = [];
        (int count, bool closed) = (start.Length, false);
        foreach (Patch patch in patches.OrderBy(patch => patch is { Replaced: [_], Routes: [_] }).ThenByDescending(patch => patch.Gain))
        {
            int more = patch.Routes.Length - patch.Replaced.Length;
            if (Array.Exists(patch.Replaced, index => isReplaced[index]) || (more < 0 && closed)
                || (more > 0 && count + more > assignment.MostRoutes))
            {
                continue;
            }

            int[] claims = [.. patch.Routes.SelectMany(route => Regions.Claims(route, instance))];
            StoredRoute[] replaced = Array.ConvertAll(patch.Replaced, index => start[index]);
            Use(replaced, -1);
            Use(patch.Routes, 1);
            if (claimed.Overlaps(claims) || Array.Exists(patch.Routes, route => idle[instance.TypeOf[route.Type].Index] < 0))
            {
                Use(replaced, 1);
                Use(patch.Routes, -1);
                continue;
            }

            claimed.UnionWith(claims);
            Array.ForEach(patch.Replaced, index => isReplaced[index] = true);
            made.AddRange(patch.Routes);
            (count, closed) = (count + more, closed || more < 0);
        }

        return [.. start.Where((_, index) => !isReplaced[index]), .. made];
    }
}
