using Railtakt.Core.Checking;
using Railtakt.Core.Editing;
using Railtakt.Core.Input;
using Railtakt.Engine.Binding;
using Railtakt.Engine.Yaml;

namespace Railtakt.Engine.Scenarios;

/// <summary>Takes a plan that a program has built. No reader has seen it, so what a reader would refuse is refused here.</summary>
internal static class GivenNetwork
{
    private static readonly SourceLocation Property = new(nameof(PlanningRequest.Network));

    public static ReadResult Accept(Plan plan, Mapping root, DayBinding days)
    {
        var problems = new ProblemList();

        // Beside a path stand the options of its format, which lapse with it.
        if (root[NetworkReading.Key] is Mapping keys && keys[NetworkReading.PathKey] is null)
        {
            Binder.RejectUnknownKeys(keys, [.. DayBinding.Keys.Except(["tracks"])], "a network in memory", problems);
        }

        var faults = HasGaps(plan)
            ? [("the plan has null for a train, a call, a list or a text", "Use [] or \"\" for an empty one.")]
            : Faults(plan);
        foreach (var (message, remedy) in faults)
        {
            problems.Add(Property, message, remedy);
        }

        problems.ThrowIfAny();
        if (plan.Dates is { } dates)
        {
            days.RequireDaysOf(plan, dates);
        }

        return new(plan.WithSoundEnds(), []);
    }

    private static bool HasGaps(Plan plan) => HasGap(plan.Trains) || plan.Trains.Any(train => HasGap(train.Calls))
        || HasGap(plan.Possessions) || HasGap(plan.Turnarounds) || HasGap(plan.Demand) || HasGap(plan.Wishes)
        || HasGap(plan.Blocks) || HasGap(plan.Passages) || HasGap(plan.Junctions) || HasGap(plan.Continuations) || HasGap(plan.Couplings)
        || plan.Trains.Any(train => train is { Line: null } or { Type: null } or { Columns: null });

    private static bool HasGap<T>(ImmutableArray<T> items) => items.IsDefault || items.Any(item => item is null);

    private static IEnumerable<(string Message, string Remedy)> Faults(Plan plan) =>
    [
        .. Scalars.IsUsablePeriod(plan.Takt) ? [] : new[] { ($"the period cannot be {plan.Takt}", Scalars.PeriodRemedy) },
        .. plan.Trains.Where(train => string.IsNullOrEmpty(train.Id.Value)).Take(1).Select(_ => ("a train has no id", "Give it one.")),
        .. StructureCheck.Find(plan).Select(fault => (fault.Message, "Correct the train, or add what it needs.")),
        .. UnknownPlaces(plan).Concat(MisplacedWorks(plan)).Distinct()
            .Select(message => (message, "Correct it, or add that to the infrastructure.")),
        .. BadCounts(plan).Select(message => (message, "A section has a track or more, and no other figure is negative.")),
        .. BackwardTimes(plan).Select(message => (message, "Let times keep counting past the period along a train.")),
    ];

    private static IEnumerable<string> UnknownPlaces(Plan plan)
    {
        var network = plan.Infrastructure;
        IEnumerable<(string Owner, PointId Point)> named =
        [
            .. network.Sections.SelectMany(section => new[] { ("a section", section.From), ("a section", section.To) }),
            .. plan.Demand.SelectMany(demand => new[] { ("the demand", demand.Origin), ("the demand", demand.Destination) }),
        ];
        foreach (var (owner, point) in named.Where(entry => plan.Activities is null && network.Find(entry.Point) is null))
        {
            yield return $"{owner} names the point {point}, which does not exist";
        }
    }

    public static IEnumerable<string> MisplacedWorks(Plan plan)
    {
        var network = plan.Infrastructure;
        foreach (var work in plan.Possessions.OfType<StationPossession>().Where(work => network.Find(work.Point) is null))
        {
            yield return $"a possession names the point {work.Point}, which does not exist";
        }

        foreach (var way in plan.Possessions.OfType<SectionPossession>().Select(work => work.Way))
        {
            if (way.Points.IsDefault || way.Points.Length < 2)
            {
                yield return "a possession's way has fewer than two points";
                continue;
            }

            foreach (var section in way.Sections.Where(section => network.Find(section) is null))
            {
                yield return $"a possession names the section {section}, which does not exist";
            }
        }
    }

    private static IEnumerable<string> BadCounts(Plan plan) =>
    [
        .. plan.Infrastructure.Sections.Where(section => section.Tracks < 1).Select(each => $"{each.Id} has {each.Tracks} tracks"),
        .. plan.Infrastructure.Points.Where(point => point.Platforms < 0).Select(each => $"{each.Id} has {each.Platforms} platforms"),
        .. plan.Possessions.Index().Where(work => IsNegative(work.Item)).Select(work => $"possession {work.Index} has a negative figure"),
        .. plan.Infrastructure.Sections.Where(section => section.LengthKm is < 0 or double.NaN)
            .Select(each => $"{each.Id} is {each.LengthKm} km long"),
        .. plan.Demand.Where(pair => pair.Passengers is < 0 or double.NaN)
            .Select(pair => $"{pair.Passengers} passengers travel from {pair.Origin} to {pair.Destination}"),
        .. plan.Trains.Where(train => train.Calls.Any(IsNegative)).Select(train => $"{train.Id} has a negative least or longest time"),
        .. IsNegative(plan.Norms) ? ["a norm is negative"] : Array.Empty<string>(),
    ];

    private static bool IsNegative(Call call) =>
        new[] { call.MinRun, call.MaxRun, call.MinDwell, call.MaxDwell }.Any(time => time < Duration.Zero);

    private static bool IsNegative(Norms norms) =>
        new[] { norms.Headway, norms.Crossing, norms.PlatformClearance, norms.MinTurnaround, norms.TerminalTime }.Min() < Duration.Zero;

    private static bool IsNegative(Possession work) => work is StationPossession { OpenPlatforms: < 0 }
        or SectionPossession { OpenTracks: < 0 } or SectionPossession { ExtraTime.Seconds: < 0 };

    private static IEnumerable<string> BackwardTimes(Plan plan) =>
        from train in plan.HasTimes ? plan.Trains : []
        from position in Enumerable.Range(0, Math.Max(train.Calls.Length - 1, 0))
        let call = train.Calls[position]
        where train.RunAfter(position) < Duration.Zero || (position > 0 && call.Dwell < Duration.Zero)
        select $"the times of {train.Id} go back where it leaves {call.Point}";
}
