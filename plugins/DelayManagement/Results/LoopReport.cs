using Railtakt.Core;
using Railtakt.DelayManagement.Loop;

namespace Railtakt.DelayManagement.Results;

/// <summary>How the baselines and the iterations compare.</summary>
internal sealed class LoopReport(Framework framework, Iterate best)
{
    private const string Unit = "passenger-minutes of delay";

    private readonly List<Iterate> _iterations = [.. framework.Iterates.Skip(Framework.BaselineCount)];

    public IEnumerable<Figure> Figures() =>
    [
        new("saving_percent", framework.Iterates[0].Delay > 0 ? 100 * (1 - (best.Delay / framework.Iterates[0].Delay)) : 0, "% less delay than never waiting"),
        .. framework.Iterates.Take(Framework.BaselineCount).Select(baseline => new Figure($"{baseline.Policy.Replace(' ', '_')}_min", baseline.Delay / 60)),
        .. framework.Macroscopic is { } first ? new Figure[] { new("macroscopic_min", first.Delay / 60) } : [],
        new("iterations", _iterations.Count),
        new("longest_iteration_s", _iterations.Select(iterate => iterate.Elapsed.TotalSeconds).DefaultIfEmpty().Max()) { IsTiming = true },
    ];

    public IEnumerable<string> Notes() =>
    [
        .. framework.IsDispatched ? new[] { $"The result is that of \"{best.Policy}\". The loop ended because {framework.Ending}." } : [],
        .. _iterations.Count == 0 && !framework.IsProven ? new[] { $"There was time only for {string.Join(", ", framework.Iterates.Select(baseline => $"\"{baseline.Policy}\""))}. Raise the time limit." } : [],
        .. best.Refused > 0 ? new[] { $"The station areas had no room to promise {best.Refused} of the connections." } : [],
        .. framework.Macroscopic is { IsTooLarge: true } ? new[] { "The exact model is too large for a solver, so this is the search's result." } : [],
    ];

    public Table Table(bool withTimings) => new("iterations", ["policy", "chosen", "expected_delay_min", "delay_min", "max_consecutive_delay_s", "seconds"],
    [
        .. framework.Iterates.Select(iterate => Cells.Row(iterate.Policy, ReferenceEquals(iterate, best) ? "yes" : "", iterate.Decisions.Delay / 60, iterate.Delay / 60,
            framework.IsDispatched ? LargestConsecutiveDelay(iterate.Outcome) : null,
            withTimings ? iterate.Elapsed.TotalSeconds : null)),
    ])
    { Title = "Baselines and iterations" };

    public IEnumerable<Chart> Charts()
    {
        yield return new BarChart("Passenger delay by policy", Unit, [.. framework.Iterates.Select(iterate => (iterate.Policy, iterate.Delay / 60)), ("lower bound", framework.Bound / 60)]);
        if (framework.IsDispatched && _iterations.Count > 0)
        {
            yield return new LineChart("Iterations", Unit, "iteration; 0 is never waiting",
                [("dispatched", Line(iterate => iterate.Delay)), ("expected", Line(iterate => iterate.Decisions.Delay)), ("lower bound", Line(_ => framework.Bound))]);
        }
    }

    private int LargestConsecutiveDelay(Outcome outcome) =>
        framework.Process.Network.RealArrivals().Select(at => outcome.Times[at] - outcome.Unhindered[at]).DefaultIfEmpty().Max();

    private ImmutableArray<(double X, double Y)> Line(Func<Iterate, double> delay) => [.. _iterations.Prepend(framework.Iterates[0]).Select((iterate, index) => ((double)index, delay(iterate) / 60))];
}
