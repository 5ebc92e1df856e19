using Railtakt.Core;
using Railtakt.DelayManagement.Loop;

namespace Railtakt.DelayManagement.Results;

/// <summary>How the baselines and the iterations compare.</summary>
internal sealed class LoopReport(Framework framework)
{
    private const string Unit = "passenger-minutes of delay";

    private readonly Iterate _best = framework.Best;
    private readonly List<Iterate> _iterations = [.. framework.Iterates.Skip(Framework.BaselineCount)];

    public IEnumerable<Figure> Figures() =>
    [
        new("saving_percent", SavingOver(framework.Iterates[0]), "per cent less delay than never waiting"),
        .. from baseline in framework.Iterates
           where baseline.Policy == Framework.ByRule
           select new Figure("rule_saving_percent", SavingOver(baseline), "per cent less than by the waiting rule"),
        .. framework.Iterates.Take(Framework.BaselineCount).Select(baseline => new Figure($"{baseline.Policy.Replace(' ', '_')}_min", baseline.Delay / 60)),
        .. framework.Macroscopic is { } first ? new Figure[] { new("macroscopic_min", first.Delay / 60) } : [],
        new("iterations", _iterations.Count),
        new("longest_iteration_s", _iterations.Select(iterate => iterate.Elapsed.TotalSeconds).DefaultIfEmpty().Max()) { IsTiming = true },
    ];

    public IEnumerable<string> Notes() =>
    [
        .. _best.Outcome.IsSettled ? [] : new[] { Traffic.Hindrance.Unsettled },
        .. framework.IsLoop ? new[] { $"The result is that of \"{_best.Policy}\". The loop ended because {framework.Ending}." } : [],
        .. _iterations.Count == 0 && !framework.IsProven ? new[] { $"There was no time to optimise, only for {string.Join(", ", framework.Iterates.Select(baseline => $"\"{baseline.Policy}\""))}. Raise the time limit." } : [],
        .. _best.Refused > 0 ? new[] { $"The station areas had no room to promise {_best.Refused} of the connections." } : [],
        .. framework.Macroscopic is { IsTooLarge: true } ? new[] { DayReport.TooLarge } : [],
    ];

    public Table Table(bool withTimings) => new("iterations",
        ["policy", "chosen", "expected_delay_min", "delay_min", "mean_train_delay_s", "mean_consecutive_delay_s", "max_consecutive_delay_s", "seconds"],
        [
            .. from iterate in framework.Iterates
               let trains = new TrainDelays(framework.Network, iterate.Outcome.Times, iterate.Outcome.Unhindered)
               select Cells.Row(iterate.Policy, ReferenceEquals(iterate, _best) ? "yes" : "", iterate.Decisions.Delay / 60, iterate.Delay / 60, trains.Mean,
                   framework.IsLoop ? trains.MeanConsecutive : null, framework.IsLoop ? trains.MaxConsecutive : null,
                   withTimings ? iterate.Elapsed.TotalSeconds : null),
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

    private double SavingOver(Iterate baseline) => baseline.Delay > 0 ? 100 * (1 - (_best.Delay / baseline.Delay)) : 0;

    private ImmutableArray<(double X, double Y)> Line(Func<Iterate, double> delay) => [.. _iterations.Prepend(framework.Iterates[0]).Select((iterate, index) => ((double)index, delay(iterate) / 60))];
}
