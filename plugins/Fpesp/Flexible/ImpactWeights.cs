using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace Railtakt.Fpesp.Flexible;

/// <summary>(10) of Wüst et al. (2019).</summary>
[Extension(
    Name,
    "Weighs each event by its share of the largest delay impact, to the power alpha, and those below theta not at all. "
    + "After Wüst et al. (2019), equation (10).")]
internal sealed class ImpactWeights(ImpactWeights.Options options) : IFlexibilityFeedback
{
    public const string Name = "impact-weights";

    public IEnumerable<double> Weigh(ImmutableArray<EventImpact> events) => events.Select(at => at.Impact).DefaultIfEmpty().Max() is var largest and > 0
        ? events.Select(at => at.Impact >= options.Theta * largest ? Math.Pow(at.Impact / largest, options.Alpha) : 0)
        : events.Select(_ => 0.0);

    public sealed record Options : IExtensionOptions
    {
        [Description("The share of the largest impact from which an event counts.")]
        [Range(0.0, 1)]
        public double Theta { get; init; } = 0.4;

        [Description("The power.")]
        [Range(1.0, 10)]
        public double Alpha { get; init; } = 1;
    }
}
