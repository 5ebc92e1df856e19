using Railtakt.Optimisation;

namespace Railtakt.Engine.Plugins;

/// <summary>An extension point.</summary>
internal sealed record ExtensionKind(Type Contract, string Name, string ChosenBy)
{
    public static ImmutableArray<ExtensionKind> All { get; } =
    [
        new(typeof(IStep), "step", "under steps"),
        new(typeof(IFormat), "format", "by the network's content, or with convert --to"),
        new(typeof(ISolver), "solver", "with solver"),
        new(typeof(IOperatingRule), "operating rule", "under operating_rules"),
        new(typeof(IObjectiveTerm), "objective term", "under a step's objective_terms"),
        new(typeof(ITurnaroundStrategy), "turnaround strategy", "with a step's turnarounds"),
        new(typeof(IAggregationPass), "aggregation pass", "under a step's aggregation"),
        new(typeof(IBusPolicy), "bus policy", "under the policy of buses"),
        new(typeof(IProfitFeedback), "profit feedback rule", "with the feedback of pot"),
        new(typeof(IEnrichmentRule), "enrichment rule", "under the enrichment_rules of resolve-conflicts"),
        new(typeof(IRelaxationFeedback), "relaxation feedback rule", "under the feedback of resolve-conflicts"),
        new(typeof(IFlexibilityFeedback), "flexibility feedback rule", "with the feedback of fpesp"),
        new(typeof(IWaitingRule), "waiting rule", "with the waiting_rule of delay-management"),
        new(typeof(IProcessTimeFeedback), "process time feedback rule", "with the feedback of delay-management"),
        new(typeof(IReportWriter), "report", "by every run"),
        new(typeof(ICommand), "command", "on the command line"),
        new(typeof(IFileCommand), "file command", "on the command line, with its options in a YAML file"),
        new(typeof(IVariantSource), "variant source", "with the source of a study"),
        new(typeof(IExecutor), "executor", "with the executor of a study"),
    ];

    public static ExtensionKind Step => All[0];

    public static ExtensionKind? Of(Type contract) => All.FirstOrDefault(kind => kind.Contract == contract);
}
