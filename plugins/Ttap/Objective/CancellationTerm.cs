using System.ComponentModel;
using Railtakt.Events;

namespace Railtakt.Ttap.Objective;

/// <summary>The second sum of Van Aken et al. (2017), (12).</summary>
[Extension("cancellation", "Prices cancelled trains. Always in force through cancel_weight; name it to add to that.")]
internal sealed class CancellationTerm(CancellationTerm.Options options) : IObjectiveTerm
{
    public IEnumerable<Cost> Price(EventNetwork network) =>
        from service in network.Services
        where (options.Type ?? service.Train.Type) == service.Train.Type
        select new DecisionCost(!service.Runs, options.Weight.For(new(network.Plan, service.Train, service.Legs[0].Departure.Position)));

    public sealed record Options : IExtensionOptions
    {
        [Description("The price of each cancellation.")]
        public Weight Weight { get; init; } = new(1e6);

        [Description("Only trains of this type.")]
        public string? Type { get; init; }

        public IEnumerable<OptionProblem> Validate(Plan plan) => TrainTypes.Validate(Type, nameof(Type), plan);
    }
}
