using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace Railtakt.Spot.Linearised;

internal sealed record LinearisedOptions : IExtensionOptions
{
    [Description("The most changes of trains in a route. With 0, pairs without a direct train are left out.")]
    [Range(0, 5)]
    public int MaxTransfers { get; init; } = 2;

    [Description("How much longer than the best from the same departure a route may be, at its lower bounds.")]
    public Duration MaxDetour { get; init; } = Duration.Minutes(15);

    [Description("Whether passengers who can change between the same trains at several stations do so only at the busiest.")]
    public bool BusiestTransferOnly { get; init; } = true;

    [Description("Whether only pairs with a direct train are modelled.")]
    public bool DirectPairsOnly { get; init; }

    [Description("Only the largest pairs are modelled, until they make up this share of the passengers.")]
    public Share PassengerShare { get; init; } = Share.Percent(100);

    [Description("Whether passengers take the first train that serves them, and never wait for a better one.")]
    public bool FirstTrain { get; init; }

    [Description("Whether a start is found by relax-and-fix. It needs a solver with continuous variables, such as scip or highs.")]
    public bool RelaxAndFix { get; init; }

    [Description("The share of the modelled passengers that relax-and-fix looks at.")]
    public Share StartShare { get; init; } = Share.Percent(30);

    public IEnumerable<OptionProblem> Validate(Plan plan) =>
        from share in new[] { (Name: nameof(PassengerShare), Value: PassengerShare), (Name: nameof(StartShare), Value: StartShare) }
        where share.Value == default
        select new OptionProblem(share.Name, "a share of 0% leaves no passengers", "Write a percentage above 0%.");
}
