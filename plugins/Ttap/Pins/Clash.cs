using Railtakt.Ttap.Building;
using Railtakt.Ttap.Results;

namespace Railtakt.Ttap.Pins;

/// <summary>Says which of the user's rules cannot hold together.</summary>
internal static class Clash
{
    // One name can mean a day of runs.
    private const int MostLosses = 6;

    /// <summary>Leaves out one rule after another, for good if the rest still cannot hold. What remains is minimal, time permitting.</summary>
    public static IEnumerable<string> Explain(Adjuster adjuster, Layout layout, StepContext context)
    {
        var clashing = adjuster.Rules.ToList();
        foreach (var rule in adjuster.Rules)
        {
            var others = clashing.FindAll(other => other != rule);
            clashing = adjuster.IsImpossible(layout.Links, others) ? others : clashing;
        }

        var names = string.Join("; ", clashing.Select(rule => rule is IPlannerRule ? $"{rule}" : ExtensionAttribute.NameOf(rule)));
        var verdict = clashing.Count switch
        {
            0 => "The built-in rules cannot all hold, whatever is delayed or cancelled.",
            1 => $"With these possessions and options, this cannot hold: {names}.",
            _ => $"With these possessions and options, these cannot all hold: {names}." + (context.Stop.IsCancellationRequested ? "" : " Without any one of them, the others can."),
        };
        layout = adjuster.WithEveryTrain(layout);
        var closures = new Closures(layout);
        return [verdict, .. clashing.OfType<IPlannerRule>().SelectMany(rule => rule.Losses(layout.Network, closures).Take(MostLosses))];
    }
}
