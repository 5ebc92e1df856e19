using Railtakt.Core;
using Railtakt.Studies.Results;
using Railtakt.Studies.Running;

namespace Railtakt.Studies.Possessions;

/// <summary>The proposal, and what was found about each work and pair.</summary>
internal sealed class PlanningReport(Programme programme, WindowHarms harms, ulong[]? proposal)
{
    private const string Unclear = "An unclear pair differs from its works alone by no more than better solving could explain, "
        + "and counts as independent. Longer time limits settle more.";

    private readonly List<(int One, int Other)> _pairs =
        [.. programme.Pairs.Where(pair => harms.Of(pair).Trials.ContainsKey(Programme.SetOf(pair.One, pair.Other)))];

    public Findings Findings()
    {
        var trials = harms.Distinct.SelectMany(window => window.Trials.Values).Distinct<RunResult>(ReferenceEqualityComparer.Instance);
        var inFull = harms.Distinct.SelectMany(window => window.Confirmations.Values)
            .Select(run => run with { Case = run.Case with { Name = $"in full: {run.Case.Name}" } });
        var runs = new RunTable([.. trials, .. inFull]);
        var ranked = runs.RankedBy([runs.UsualRanking]);
        var all = runs.Table(ranked, [runs.UsualRanking]) with { Title = "All runs" };
        var cells = _pairs.ToDictionary(pair => pair, pair => (Verdict(pair), Finite(Extra(pair)), Trial(pair)));
        Table[] byDate = programme.IsDated ? [Dates()] : [];
        return new(ranked, [Windows(), .. byDate, Works(), Pairs(), all], HasAnswer: proposal is not null)
        {
            Sentences = [.. Sentences(ranked), .. Results.Findings.OnUnfinished(ranked)],
            Emphasis = "harm",
            Matrix = new([.. programme.Works.Select(work => work.Name)], cells),
        };
    }

    private static double? Finite(double? harm) => harm is { } value && double.IsFinite(value) ? value : null;

    private static string Link(RunResult? run) => run is { IsFinished: true } ? StudyFolder.Link(run.Key) : "";

    private RunResult Trial((int One, int Other) pair) => harms.Of(pair).Trials[Programme.SetOf(pair.One, pair.Other)];

    private string Verdict((int One, int Other) pair) => harms.Of(pair).Verdict(pair.One, pair.Other);

    private double? Extra((int One, int Other) pair) => harms.Of(pair).Extra(pair.One, pair.Other);

    private double Weighted(Func<Harms, ulong, double> harm) =>
        (proposal ?? []).Select((set, window) => programme.Windows[window].Weight * harm(harms[window], set)).Sum();

    private IEnumerable<string> Sentences(List<RunResult> runs)
    {
        yield return proposal is not null ? Proposed()
            : runs.Exists(run => run.IsValid && run.Harm is null)
                ? "No assignment is proposed: the scenario has no step with an objective, such as ttap."
            : harms[0].Base is null ? "No assignment is proposed: the scenario without any works has no result to compare with."
            : "No assignment with a valid timetable in every window was found.";
        foreach (var (window, set) in (proposal ?? []).Index())
        {
            yield return $"{programme.Windows[window].Name}: {programme.NameOf(set)}";
        }

        var verdicts = _pairs.CountBy(Verdict).OrderBy(verdict => verdict.Key, StringComparer.Ordinal).ToList();
        if (verdicts.Count > 0)
        {
            var counts = string.Join(", ", verdicts.Select(verdict => $"{verdict.Value} {verdict.Key}"));
            yield return $"Of {_pairs.Count} pairs that could share a window: {counts}.";
        }

        if (verdicts.Exists(verdict => verdict.Key == "unclear"))
        {
            yield return Unclear;
        }
    }

    private string Proposed()
    {
        var together = Weighted((window, set) => window.Best(set));
        var alone = Weighted((window, set) => Programme.Members(set).Sum(work => Finite(window.Alone(work)) ?? 0));
        return $"The proposed assignment has a harm of {together:#,0}, confirmed by solving each window in full. "
            + $"With each work alone in its window, it would be {alone:#,0}.";
    }

    private Table Windows() => new("assignment", ["window", "works", "weight", "harm", "estimated_harm", "status", RunTable.LinkColumn],
    [
        .. from entry in (proposal ?? []).Index()
           let window = programme.Windows[entry.Index]
           let own = harms[entry.Index]
           let run = own.Confirmations.GetValueOrDefault(entry.Item)
           select Cells.Row(
               window.Name, programme.NameOf(entry.Item), window.Weight, own.Best(entry.Item), Finite(own.Estimated(entry.Item)),
               run?.Status, Link(run)),
    ])
    { Title = "Proposed assignment" };

    private Table Dates() => new("dates",
        ["work", "rank", "window", "harm", "passenger_harm_min", "bus_hours", "status", RunTable.LinkColumn],
    [
        .. from work in programme.Works.Index()
           from window in programme.Choices[work.Index].OrderBy(window => harms[window].Alone(work.Index) ?? double.MaxValue).Index()
           let run = harms[window.Item].Trials.GetValueOrDefault(Programme.SetOf(work.Index))
           let harm = Finite(harms[window.Item].Alone(work.Index))
           select Cells.Row(
               work.Item.Name, harm is null ? null : window.Index + 1, programme.Windows[window.Item].Name, harm,
               run?.Figure("passenger_harm_min"), run?.Figure("bus_hours"), run?.Status, Link(run)),
    ])
    { Title = "Each work's windows, the best first" };

    private Table Works() => new("works", ["work", "window", "harm", "status", RunTable.LinkColumn],
    [
        .. from work in programme.Works.Index()
           let window = Array.FindIndex(proposal ?? [], set => (set & Programme.SetOf(work.Index)) != 0)
           let own = harms[window >= 0 ? window : programme.Choices[work.Index][0]]
           let run = own.Trials.GetValueOrDefault(Programme.SetOf(work.Index))
           select Cells.Row(
               work.Item.Name, programme.Windows.ElementAtOrDefault(window)?.Name, Finite(own.Alone(work.Index)), run?.Status, Link(run)),
    ])
    { Title = "Each work alone" };

    private Table Pairs() => new("pairs", ["work", "with", "verdict", "harm", "extra_harm", RunTable.LinkColumn],
    [
        .. from pair in _pairs
           let extra = Extra(pair)
           orderby extra is 0 or null, extra descending
           select Cells.Row(
               programme.Works[pair.One].Name, programme.Works[pair.Other].Name, Verdict(pair),
               Finite(harms.Of(pair).Together(pair.One, pair.Other)), Finite(extra), Link(Trial(pair))),
    ])
    { Title = "Each pair" };
}
