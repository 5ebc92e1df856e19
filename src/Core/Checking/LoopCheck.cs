namespace Railtakt.Core.Checking;

/// <summary>At a point without a loop, trains on one track meet and overtake only as they are planned to.</summary>
internal static class LoopCheck
{
    public const string Rule = "loop";

    private const int TracksForLanes = 4;

    /// <summary>The meetings and overtakings that <paramref name="planned"/> does not have on the tracks as built.</summary>
    public static IEnumerable<Conflict> Find(Plan plan, Plan planned, IReadOnlySet<PointId>? only = null)
    {
        var open = new Availability(plan);
        var asBuilt = new Availability(plan with { Possessions = [] });
        var lineage = new Lazy<Lineage>(() => new(plan, planned));
        var links = VehicleLinks.Of(plan);
        foreach (var (first, second) in Together(plan, only))
        {
            if (Passing(first, second, open, plan.Period) is not { } verb || AreCoupled(first, second, links))
            {
                continue;
            }

            if (Planned(first) is not { } one || Planned(second) is not { } other || !PassEitherWay(one, other))
            {
                var message = $"{second.Train.Id} {verb} {first.Train.Id} at {first.Point}, which has no loop";
                yield return new(Rule, first.Point.Value, second.Arrives.Within(plan.Period), [first.Train.Id, second.Train.Id], message);
            }
        }

        Visit? Planned(Visit visit) => ReferenceEquals(plan, planned) ? visit
            : lineage.Value.Planned(visit.In) is { } run ? new(run)
            : null;

        bool PassEitherWay(Visit one, Visit other) =>
            (Passing(one, other, asBuilt, plan.Period) ?? Passing(other, one, asBuilt, plan.Period)) is not null;
    }

    // Each two of which the second arrives while the first is there.
    private static IEnumerable<(Visit First, Visit Second)> Together(Plan plan, IReadOnlySet<PointId>? only)
    {
        var visits = SectionRun.All(plan).Where(run => run.Position < run.Train.Calls.Length - 2).Select(run => new Visit(run))
            .Where(visit => only?.Contains(visit.Point) ?? true)
            .Where(visit => !plan.Infrastructure.HasLoop(visit.In.From, visit.Point, visit.Out.To));
        foreach (var atPoint in visits.GroupBy(visit => visit.Point))
        {
            var sorted = atPoint.OrderBy(visit => visit.Arrives.Within(plan.Period).Seconds).ToList();
            foreach (var (place, first) in sorted.Index())
            {
                var followers = Enumerable.Range(place + 1, sorted.Count - 1).Select(next => sorted[next % sorted.Count]);
                foreach (var second in followers.TakeWhile(next => (next.Arrives - first.Arrives).Modulo(plan.Period) <= first.Stands))
                {
                    // Two that arrive together may find each other from both sides.
                    if ((second.Arrives - first.Arrives).Modulo(plan.Period) > Duration.Zero || sorted.IndexOf(second) > place)
                    {
                        yield return (first, second);
                    }
                }
            }
        }
    }

    // What the second does to the first; null if it needs no loop.
    private static string? Passing(Visit first, Visit second, Availability open, Duration period)
    {
        var behind = (second.Arrives - first.Arrives).Modulo(period);
        var tracks = Math.Min(first.Tracks(open), second.Tracks(open));
        if (first.In.From == second.Out.To && first.Out.To == second.In.From && behind <= first.Stands && tracks <= 1)
        {
            return "meets";
        }

        var shareTrack = first.In.From == second.In.From && first.Out.To == second.Out.To
            && (tracks < TracksForLanes || first.Train.Lane == second.Train.Lane);
        return shareTrack && behind > Duration.Zero && behind + second.Stands < first.Stands ? "overtakes" : null;
    }

    private static bool AreCoupled(Visit one, Visit other, VehicleLinks links) =>
        links.Movement(one.In.Entry) == links.Movement(other.In.Entry) || links.Movement(one.Out.Entry) == links.Movement(other.Out.Entry);

    /// <summary>A train at a point on its way, with the run that brings it there.</summary>
    private readonly record struct Visit(SectionRun In)
    {
        public SectionRun Out => In with { Position = In.Position + 1 };

        public Train Train => In.Train;

        public PointId Point => In.To;

        public Instant Arrives => In.Leaves;

        public Duration Stands => Out.Enters - In.Leaves;

        /// <summary>On the wider side of the point, from when it approaches until it leaves.</summary>
        public int Tracks(Availability open) =>
            Math.Max(open.Tracks(In.Section, In.Enters, Out.Enters), open.Tracks(Out.Section, In.Enters, Out.Enters));
    }
}
