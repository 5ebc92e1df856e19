using System.ComponentModel;
using Railtakt.Optimisation;

namespace Railtakt.Engine.Scenarios;

/// <summary>The keys of a scenario, for the schema and for spotting unknown ones. They depend on each other, so <see cref="ScenarioLoader"/> binds them one by one.</summary>
internal sealed record ScenarioKeys : IExtensionOptions
{
    [Description("The version of the scenario format: 1.")]
    public int? FormatVersion { get; init; }

    [Description("A network folder or file, relative to this file; or its path beside options of its format.")]
    public required string Network { get; init; }

    [Description("The time after which the timetable repeats. Default: the network's own, else 1h.")]
    public Duration? Period { get; init; }

    [Description("The figures of the built-in operating rules.")]
    public Norms? Rules { get; init; }

    [Description("Overrides by point.")]
    public IReadOnlyDictionary<string, PointOverride>? Points { get; init; }

    [Description("Overrides by \"one point - another\".")]
    public IReadOnlyDictionary<string, SectionOverride>? Sections { get; init; }

    [Description("Where lines merge. They replace the network's own at the points that they name.")]
    public IReadOnlyList<JunctionOptions>? Junctions { get; init; }

    [Description("A table of origin, destination and passengers in a period, relative to this file. It replaces the network's own.")]
    public string? Demand { get; init; }

    [Description("Plugins beyond the built-in ones, relative to this file. They run with your full rights.")]
    public IReadOnlyList<string>? Plugins { get; init; }

    [Description("The solver backend. Default: cp-sat, and highs for robust.")]
    public ISolver? Solver { get; init; }

    [Description("Bounds the whole run. Default: 1min.")]
    public Duration? TimeLimit { get; init; }

    [Description("Whether the same seed must give the same bytes. It runs on one thread.")]
    public bool? Repeatable { get; init; }

    [Description("The engineering work.")]
    public IReadOnlyList<PossessionOptions>? Possessions { get; init; }

    [Description("Rules beyond the built-in ones.")]
    public IReadOnlyList<IOperatingRule>? OperatingRules { get; init; }

    [Description("Your own words for the sentences that passengers are told.")]
    public IReadOnlyList<SentenceOptions>? Notices { get; init; }

    [Description("What to do, in order.")]
    public IReadOnlyList<IStep>? Steps { get; init; }
}

/// <summary>The keys that every step has beside its own options.</summary>
internal sealed record StepKeys : IExtensionOptions
{
    [Description("The solver backend for this step.")]
    public ISolver? Solver { get; init; }

    [Description("Bounds this step; in a repeatable run, its work. Default: an equal share of the time that is left.")]
    public Duration? TimeLimit { get; init; }
}
