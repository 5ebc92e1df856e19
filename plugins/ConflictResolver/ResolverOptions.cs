using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Railtakt.ConflictResolver.Enrichment;
using Railtakt.Core.Periodic.Building;

namespace Railtakt.ConflictResolver;

internal sealed record ResolverOptions : RegularLinesOptions
{
    [Description("dep changes a fixed running time to another fixed one; ext widens it into a range, like any other bound.")]
    public RelaxationModel Model { get; init; }

    [Description("iterative resolves one enriched conflict at a time; whole gives the entire network to the solver.")]
    public Method Method { get; init; }

    [Description("The default limits and weights: those that the thesis uses for a network (Table 5.2), or for a branch line (Table 5.1).")]
    public Tariff Defaults { get; init; }

    [Description("Running times. Default: 1 minute less or 2 more, at weights that are lower for longer runs.")]
    public LeewayOptions Runs { get; init; } = new();

    [Description("The ranges of stops. Default: no change.")]
    public LeewayOptions Dwells { get; init; } = new();

    [Description("Intervals and sync wishes. Default: 10 minutes either way, at 30 (branch: 5).")]
    public LeewayOptions Syncs { get; init; } = new();

    [Description("Fixed arrivals and departures. Default: 5 minutes either way, at 20 (branch: 5).")]
    public LeewayOptions FixedTimes { get; init; } = new();

    [Description("Connections and turnaround wishes. Default: 1 minute less at 30, or 5 more at 25.")]
    public LeewayOptions Connections { get; init; } = new();

    [Description("Headways and crossings, on either side. Default: no change.")]
    public LeewayOptions Safety { get; init; } = new();

    [Description("An event network's activities without a type. Default: no change, since they may be for safety.")]
    public LeewayOptions Others { get; init; } = new();

    [Description("The price of each minute by which a train's fixed running times between two main stations change in sum. It favours moving time supplements.")]
    [Range(0, 1e9)]
    public double RedistributionWeight { get; init; }

    [Description("Those stations. Default: where three or more sections meet.")]
    public IReadOnlyList<PointId>? MainStations { get; init; }

    [Description("The thesis's code for the built-in enrichment: earlier conflicts, depth of neighbours, interrelated, single track, trips, warm starts.")]
    public string Enrichment { get; init; } = "00tt2t";

    [Description("Further enrichment rules, applied in order after those of the code.")]
    public IReadOnlyList<IEnrichmentRule> EnrichmentRules { get; init; } = [];

    [Description("Rules that may veto or reweight each proposed change.")]
    public IReadOnlyList<IRelaxationFeedback> Feedback { get; init; } = [];

    [Description("The time for an enriched conflict. Each of these three is extended by a quarter for as long as the solver improves.")]
    public Duration EnrichedConflictTime { get; init; } = new(3);

    [Description("If that is not enough, the time for the minimal conflict.")]
    public Duration MinimalConflictTime { get; init; } = new(30);

    [Description("And the time for each larger one after it.")]
    public Duration GrowingConflictTime { get; init; } = new(1);

    [Description("What a weight is multiplied by each time that its activity has been changed.")]
    [Range(1.0, 100)]
    public double TabuFactor { get; init; } = 2;

    [Description("The most conflicts to resolve.")]
    [Range(1, 1_000_000)]
    public int MaxConflicts { get; init; } = 500;

    [Description("How far each event may move from the first valid timetable when the changes are optimised once more.")]
    public Duration MaxShift { get; init; } = Duration.Minutes(5);

    /// <summary>The limits that are plain numbers, which the time step should divide.</summary>
    public IEnumerable<Duration> Limits() => new[] { Runs, Dwells, Syncs, FixedTimes, Connections, Safety }.SelectMany(leeway => new[] { leeway.LessMinutes?.Constant, leeway.MoreMinutes?.Constant })
        .OfType<double>().Select(minutes => new Duration((int)Math.Round(minutes % 1 * 60)));

    public override IEnumerable<OptionProblem> Validate(Plan plan)
    {
        foreach (var problem in base.Validate(plan))
        {
            yield return problem;
        }

        if (EnrichmentCode.Parse(Enrichment) is null)
        {
            yield return new(nameof(Enrichment), $"enrichment cannot be \"{Enrichment}\"", "Write two digits, t or f twice, a number, and t or f, such as 01tf2t; 00ff0f adds nothing.");
        }
    }
}

/// <summary>How far the bounds of one type of activity may move, and at what price. Scripts are asked about the call where the activity ends.</summary>
internal sealed record LeewayOptions : IExtensionOptions
{
    [Description("By how many minutes the lower bound may fall.")]
    public Weight? LessMinutes { get; init; }

    [Description("By how many minutes the upper bound may rise.")]
    public Weight? MoreMinutes { get; init; }

    [Description("The price of each minute less. Below 0.01 it counts as that.")]
    public Weight? LessWeight { get; init; }

    [Description("Likewise for each minute more.")]
    public Weight? MoreWeight { get; init; }

    public IEnumerable<OptionProblem> Validate(Plan plan) => plan.Activities is not null && new[] { LessMinutes, MoreMinutes, LessWeight, MoreWeight }.Any(weight => weight is { Constant: null })
        ? [new("", "a script is asked about a train, and the network has only events and activities", "Write numbers.")]
        : [];
}

internal enum RelaxationModel
{
    Dep,
    Ext,
}

internal enum Method
{
    Iterative,
    Whole,
}

internal enum Tariff
{
    Network,
    Branch,
}
