using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Railtakt.Core.Periodic.Building;
using Railtakt.Fpesp.Flexible;
using Railtakt.Fpesp.Stability;

namespace Railtakt.Fpesp;

internal sealed record FpespOptions : RegularLinesOptions
{
    private static readonly ImpactOptions UsualImpact = new();

    public FpespOptions() => RunSlack = Duration.Minutes(2);

    [Description("By how much the travel time may exceed the least, in return for windows.")]
    public Share Epsilon { get; init; } = Share.Percent(50);

    [Description("The widest window in the first timetable, in which all events weigh alike.")]
    public Duration FirstWindow { get; init; } = new(10);

    [Description("The widest window in the later ones.")]
    public Duration MaxWindow { get; init; } = new(60);

    [Description("The points whose events get windows. Default: all.")]
    public IReadOnlyList<PointId>? WindowsAt { get; init; }

    [Description("Weighs the events by their delay impact.")]
    [DefaultExtensions(ImpactWeights.Name)]
    public IFlexibilityFeedback Feedback { get; init; } = new ImpactWeights(new());

    [Description("The most rounds of that. They end sooner when the impact no longer falls.")]
    [Range(0, 1000)]
    public int FeedbackRounds { get; init; } = 4;

    [Description("Whether times then move to lower the delay impact directly, with the same tracks, windows and order.")]
    public bool Polish { get; init; } = true;

    [Description(ImpactOptions.AboutKappa)]
    public Duration Kappa { get; init; } = UsualImpact.Kappa;

    [Description(ImpactOptions.AboutKappaFactor)]
    public Weight KappaFactor { get; init; } = UsualImpact.KappaFactor;

    [Description(ImpactOptions.AboutGamma)]
    [Range(1, ImpactOptions.LargestGamma)]
    public double Gamma { get; init; } = UsualImpact.Gamma;

    [Description("What a second of running counts for in the travel time.")]
    public Weight RunWeight { get; init; } = new(1);

    [Description("Likewise for a stop.")]
    public Weight DwellWeight { get; init; } = new(1);

    [Description("Likewise for a connection that has no weight of its own.")]
    [Range(0, 1e9)]
    public double ConnectionWeight { get; init; } = 1;

    [Description("Named tracks that are out of use.")]
    public IReadOnlyList<ClosedTracks> ClosedTracks { get; init; } = [];

    [Description("Plan only this way in detail. Each line that leaves it gets a virtual end point, and other trains are left out.")]
    public Way? Corridor { get; init; }

    [Description("Whether trains enter and leave the corridor at the times that they have.")]
    public bool FixBoundary { get; init; }

    public ImpactOptions Impact() => new() { Kappa = Kappa, KappaFactor = KappaFactor, Gamma = Gamma };

    public override IEnumerable<OptionProblem> Validate(Plan plan) =>
    [
        .. base.Validate(plan),
        .. FixBoundary && Corridor is null ? new OptionProblem[] { new(nameof(FixBoundary), "there is no corridor whose boundary could be fixed", "Add \"corridor:\" with its two ends.") } : [],
    ];
}
