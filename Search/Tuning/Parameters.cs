namespace Islands.Search.Tuning;

/// <summary>The search's tuned values. A rate is a probability per trial. The papers' recipes keep their papers' values.</summary>
internal static class Parameters
{
    public static readonly RuinParameters Ruin = new();
    public static readonly RecreateParameters Recreate = new();
    public static readonly TripParameters Trips = new();
    public static readonly AnnealingParameters Annealing = new();
    public static readonly SelectionParameters Selection = new();
    public static readonly EliminationParameters Elimination = new();
    public static readonly BankParameters EliminatingBank =
        new(FirstPrice: 20, PriceStep: 0.2, Forgetting: 0, FocusRate: 0.4, LeastDamping: 1);

    public static readonly BankParameters KeepingBank =
        new(FirstPrice: 2, PriceStep: 0.01, Forgetting: 0.5, FocusRate: 0, LeastDamping: 0.1);

    public static readonly RentParameters Rent = new();
    public static readonly GeneticParameters Genetic = new();
    public static readonly CooperationParameters Cooperation = new();
    public static readonly PatchingParameters Patching = new();
    public static readonly BreedingParameters Breeding = new();
    public static readonly FrontParameters Front = new();
}

/// <summary>What a trial removes, and how else it perturbs the ruined routes. A brief ruin is the usual one under rent.</summary>
internal sealed record RuinParameters(
    double TroubleRate = 0.2, // The seed is on a route that breaks a rule, or is a missing visit.
    double MeanRemoved = 10, // Visits that a full ruin removes, times the selectivity of skills,
    double MoreWithPairs = 0.6, // and up to this share more with shipments.
    double AbleRoutesRate = 0.8, // With skills, only routes that may serve the seed are ruined.
    double AlikeRate = 0.8, // With a stop order, strings are taken only at visits that collect if the seed does.
    double LongestString = 10,
    double SplitRate = 0.5, // A string keeps a run of visits in its middle,
    double KeepMoreRate = 0.9, // and that run grows by one more.
    int MostUnassigned = 10, // Nearby unassigned visits that a trial tries to insert as well,
    double GatherRate = 0.7, // each with this chance.
    double BriefRateWithSchedule = 0.5, // A ruin under rent is brief although times or distances are limited.
    double BriefString = 4, // The longest string of a brief ruin,
    double BriefStringRate = 0.7, // with this chance.
    double ManyStringsRate = 0.25, // A brief ruin takes three strings or more, not two,
    int MoreStrings = 4, // drawn from this many counts.
    double WholeRoute = 4, // A shorter route counts as a fraction of a string in a brief ruin.
    double RandomTypeRate = 0.1, // One ruined route gets a random vehicle type.
    double CommonTypeRate = 0.15, // All ruined routes get the same type.
    double EmptyRate = 0.005, // A route is emptied,
    int MostEmptied = 30, // if it has at most this many visits.
    double MatesRate = 0.6, // The mates of a removed visit, and the other pieces of its order, are removed too.
    double JunctionRate = 0.1, // With a stop order, a route turns from delivering to collecting elsewhere.
    double JunctionReverseRate = 0.75, // It reverses the stops from the gap to that junction,
    double WholeSideRate = 0.33, // or all on that side of it.
    double TailRate = 0.2, // Two ruined routes exchange tails,
    double TailRateWithPairs = 0.05, // which seldom pays where it parts shipments.
    double ReverseRate = 0.05); // A route is reversed, where direction matters.

/// <summary>How a trial inserts what it removed.</summary>
internal sealed record RecreateParameters(
    double BlinkRate = 0.01, // A position is skipped.
    int NeighboursTried = 24, // A visit tries the routes of this many neighbours.
    double WideRate = 0.1, // It tries all routes with room instead; half as often under rent, and more with skills.
    int MostRoutesScanned = 300, // Beyond this many routes it never does.
    int MostVisitsSurveyed = 800, // Nor, under the scheduler, beyond this many visits.
    int MostVisitsScanned = 2000, // Up to this many visits it always does, given capacity alone and no rent.
    double OpenRate = 0.02, // The first visit opens a route; three times as often in a mixed fleet.
    double RandomPositionRate = 0.05, // It goes to a random position, where the cheapest may mislead.
    int MostWalked = 3, // Where positions have only estimates, the walk prices up to this many, until one proves right.
    double HastyRate = 0.9, // A trial under the scheduler is given up once it has spent its allowance.
    double RechooseRate = 0.9, // The changed routes then choose all of their alternatives anew,
    double DrawRate = 0.4, // and in such a trial each list is inserted by a random member.
    double OverrateRate = 0.3); // Prizes count up to tenfold.

/// <summary>How a trial perturbs the trips of a ruined route.</summary>
internal sealed record TripParameters(
    double SplitRate = 0.05, // A reload goes into the gap.
    double JoinRate = 0.05, // A reload is taken out,
    double ShiftRate = 0.05, // or moved by a stop or two, or to another depot.
    double RelocateRate = 0.1, // A trip moves to another route or time of day,
    int MostMoved = 200, // if it has at most this many visits.
    double ExchangeRate = 0.1); // Two routes exchange their later trips.

/// <summary>The cooling schedule. Temperatures are in typical legs, and effort is in iterations per visit.</summary>
internal sealed record AnnealingParameters(
    double Hottest = 5.5, // Enough to move the long legs that decide a plan's layout.
    double Coldest = 0.02,
    double PairStride = 4, // Where all visits are ends of shipments, a typical leg counts this many times more,
    double SpareStride = 0.75, // and this many for each unchosen alternative per visit made,
    double MostSpareStride = 5, // up to this.
    double MostBulkyStride = 5, // Under rent, the hottest temperature rises up to this many times where few visits are bulky.
    double AmpleEffort = 10_000, // With less, a cycle starts at Hottest × (effort / AmpleEffort) ^ EffortPower.
    double EffortPower = 0.15,
    double Lingering = 0.5, // How much slower the middle temperatures pass, from 0 to 1.
    double LongestCycle = 60_000, // The effort of one cycle.
    double CyclePerVisit = 25, // Under rent with no windows, it is this times the visits,
    double ShortestCycle = 6000, // but at least this.
    double ManyCycles = 12, // A budget for x times as many has √x times as many, each √x times as long.
    int FewestRounds = 8, // Per cycle.
    int LeastForLocalSeeds = 4000, // From this many visits, a batch of trials stays in one neighbourhood,
    double JumpRate = 0.3); // and the next batch moves on with this chance.

/// <summary>How annealers choose whom to leave out where not everyone fits; docs/search.md has the formula.</summary>
internal sealed record SelectionParameters(
    double Worth = 10, // Of the visit that takes the most time or room, in typical legs.
    double PriorityFactor = 10, // A visit of the least priority is worth this many others.
    double Patience = 0.1, // The share of the budget in which penalties try for a complete plan,
    double FewMissing = 0.01, // which they go on with if no more than this share of the visits, and one, are missing.
    double Polishing = 0.92); // From this share of the budget, the best plan is polished at the true prices.

/// <summary>The stage that removes routes. Costs are in typical legs.</summary>
internal sealed record EliminationParameters(
    double LeastFixedCost = 10, // With a cheaper vehicle there is no such stage.
    double Share = 0.2, // Of the budget, at most.
    double RulingFixedCost = 300, // From this cost on, no plan with a route more is better,
    double RulingShare = 0.6, // and the stage may take this share.
    double MostSpread = 1.2, // The dearest vehicle's fixed cost over the cheapest's.
    double Patience = 0.6, // An attempt ends when its share of the budget times its missing requests reaches this.
    double Temperature = 1);

/// <summary>The prices of leaving a visit out for a while, in typical legs.</summary>
internal sealed record BankParameters(
    double FirstPrice,
    double PriceStep, // Added for each trial that it stays out.
    double Forgetting, // The share of that rise which a random visit loses in each trial with a complete plan.
    double FocusRate, // The seed is a missing visit, beyond the usual rate.
    double LeastDamping, // The temperature may fall to this share,
    double DampingGain = 2e-5, // by this much in each trial with a request out,
    double CompleteShare = 0.05); // until this share of the trials has none out.

/// <summary>The rent on capacity; docs/search.md has the formulas.</summary>
internal sealed record RentParameters(
    double MostDemandsRefunded = 4, // Room earns rent up to this many mean demands,
    double MostShareRefunded = 0.15, // and this share of the vehicle. More would pay for needless routes.
    double LearningRate = 0.015, // A multiplier's change per step of imbalance, once each visit of its route has been a seed.
    double StepShare = 0.03, // A step is a mean demand, or this share of the vehicle if that is less.
    double MostSteps = 2,
    double MostMultiplier = 30,
    double SureShare = 0.9, // The share of its own rent that a visit is taken to pay on any route.
    double MostDemandsSpilled = 2, // Closing a route may overload the others by this many mean demands.
    double BulkyShare = 0.25, // A demand over this share of the vehicle is bulky.
    double BulkPenalty = 1000, // Of the moderate penalty, for overload by bulky demands alone.
    double Finishing = 0.15, // Below this temperature, room earns nothing and overload is rare.
    double WholeRefund = 0.3, // From this one, room earns its whole rent.
    double Loosest = 2, // From this one, the most routes may be overloaded:
    double ShareOverloaded = 0.3, // this share of them,
    double MostOverloaded = 40, // up to this many of a part,
    double MostOverloadedInPlan = 80); // and of all parts. With more, overload and room drift too far apart to cancel.

/// <summary>The hybrid genetic search, with the values of Vidal (2022) where it has them.</summary>
internal sealed record GeneticParameters(
    int Survivors = 25, // A population is cut back to this size
    int MostMembers = 65, // when it passes this one.
    int Elite = 4, // About this many survive on price alone.
    int Closest = 5, // Diversity is the distance to this many nearest members.
    int InitialPlans = 50,
    int Patience = 10_000, // Children without a better plan before a restart.
    double RepairRate = 0.5, // An infeasible child is searched again,
    double RepairPenalty = 10, // at this multiple of the penalties.
    int Granularity = 20); // Neighbours per visit in local search.

/// <summary>How islands share a campaign. A phase runs from 0, hot, to 1, cold.</summary>
internal sealed record CooperationParameters(
    double LeastVisitsPerPart = 200,
    int LeastRoutesPerPart = 5,
    int PartsPerThread = 2, // Of a timed run. Further annealers take turns,
    int MostWithoutTurns = 4, // unless there are no more than this.
    int MostKeepingMemory = 16, // More annealers free their working memory after each round,
    long MostNodesKept = 2_000_000, // if annealers times nodes are over this.
    double Resamplings = 8, // Per cooling cycle,
    double FirstResampling = 0.3, // of which those before this phase are skipped.
    double Cold = 0.85, // From this phase, the first team may take the archive's best.
    int RoundsPerMigration = 5,
    double SuccessMemory = 0.95, // The weight of the past in an island's success rate.
    double LeastShare = 0.1, // Of a thread, for a population, where an annealer has 1.
    double MeanValueShare = 0.12, // Of the budget, for planning on mean values under uncertainty.
    double FrontEndsShare = 0.15); // Of the budget, for each objective alone.

/// <summary>When the members of a team share routes, and how.</summary>
internal sealed record PatchingParameters(
    int LeastVisits = 24,
    int LeastMembers = 6,
    double MembersPerPart = 1.4, // A team must also have this many for each part that the plan could have.
    double MembersPerRoute = 1.5, // Further annealers form further teams,
    double Cycles = 2, // as do more than it takes to give a plan this many cooling cycles.
    int VisitsPerPart = 1000, // A plan twice as large is cut first, so that no message grows with the problem.
    double Coverage = 0.7, // The foci of a part's members add up to this share of its visits.
    int LeastFocus = 10,
    int FocusTries = 4, // Draws for a centre that is in no other focus.
    double RoundWeight = 5, // The one step of the penalties in a round counts as this many.
    double RentSteps = 4, // That of a route's rent counts as this many trials at each of its visits,
    double OverloadedRentSteps = 8, // or this many if it is overloaded, since a lone annealer ruins there more often.
    double Heat = 2, // Keeping the best of colliding patches cools a plan, so a cycle starts this much hotter.
    int Rounds = 1000);

/// <summary>How finished plans and their routes are kept and combined. Temperatures are in typical legs.</summary>
internal sealed record BreedingParameters(
    int MostVisits = 5000,
    double LeastEffort = 1000, // Iterations per visit that a cycle must have,
    int FewestRounds = 6, // and rounds.
    double Share = 0.08, // Of a cycle, and at least one round.
    int FreshCycles = 2, // After this many cycles,
    int FreshEvery = 3, // only every so many starts hot.
    double Reheating = 0.2, // The others start from a finished plan, at this share of that temperature.
    int MostPlans = 12,
    double LeastDistance = 0.1, // Two plans of the stock differ at this share of the visits.
    double BestRate = 0.7, // An annealer breeds from the best plan.
    int CrossingEvery = 2, // Every so many rounds it crosses, and in the others it searches the pool.
    int Mates = 3,
    int SeedNeighbours = 5, // A child is mended at the visits that changed and this many neighbours of each,
    int RegionNeighbours = 8, // on the routes of this many neighbours of those,
    int TrialsPerSeed = 8,
    double MendingFrom = 0.25,
    double MendingTo = 0.05,
    int VisitsComparedPerIteration = 8, // Work that is no trial is counted by these rates: for edge assembly,
    int PooledPerIteration = 40, // for choosing a region and its columns,
    int WorkPerIteration = 3000, // and for branch and bound.
    int LeastIterations = 30, // No step counts for less.
    double SamplingBelow = 0.45, // Routes are sampled under this temperature,
    int Samples = 24, // this many times a round.
    int SampledStopsPerVisit = 20, // An annealer hands in no more.
    int PooledStopsPerVisit = 300,
    int MostPooledStops = 200_000,
    int StopsPerPooledRoute = 15, // A route takes as much room as this many stops, besides its own.
    float PoolMemory = 0.95f, // What is left of the older counts each time that samples are added.
    int LeastRows = 50, // The visits of a region.
    int MostRows = 180,
    int RegionDraws = 50_000,
    int ColumnsPerRow = 20,
    double FewerRoutesRate = 0.15, // A region is to be served by one route fewer,
    double MoreRoutesRate = 0.05, // or one more.
    long PartitioningIterations = 10_000); // The most for one region.

/// <summary>The tasks that extend a front. A rate is a probability per task.</summary>
internal sealed record FrontParameters(
    double DeepRate = 0.25, // The task anneals a plan anew
    int DeepRounds = 8, // over this many rounds,
    double DeepShare = 0.03, // or up to this share of the budget if that is more,
    double LeastDeepTemperature = 1, // from between this temperature
    double MostDeepTemperature = 4, // and this,
    double DeepColdest = 0.09, // down to this.
    double Mildest = 0.15, // Other tasks last one round, and start between this temperature
    double Hottest = 1.5, // and this.
    double Coldest = 0.03,
    double DeepKneeRate = 0.3, // A deep task starts from a knee,
    double KneeRate = 0.2, // and a short one.
    double LeastKneeShare = 0.15, // Knees are drawn by their gain, plus this share of the mean gain.
    double LocalRate = 0.6, // Weights follow the front's slope near the start, not its whole extent,
    int Window = 4, // over up to this many plans on each side,
    int SegmentWindow = 8, // or this many of the same fleet size for a deep task between knees.
    double LocalSpread = 1.5, // Each weight is multiplied by up to e to this power,
    double SegmentSpread = 0.7, // or this one for such a deep task,
    double WideSpread = 3, // or this one for the whole extent,
    double FlatSpread = 8, // or this one where the front has no extent yet.
    double KneeSpread = 1.8, // At a knee the last weight gets this too: the step to the next fleet size hides the slope.
    double EndRate = 0.08, // One objective's weight
    double EndFactor = 30, // is multiplied by this.
    double KeepRate = 0.9, // A local task keeps all of its start's routes.
    double BoundRate = 0.3); // A task that is not local is still bounded to its start's number of routes.
