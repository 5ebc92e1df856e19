using Railtakt.Core;
using Railtakt.Studies.Results;
using Railtakt.Studies.Running;

namespace Railtakt.Studies.Possessions;

/// <summary>The proposal, and what was found about each work and pair.</summary>
internal sealed class PlanningReport(Programme programme, Harms harms, ulong[]? proposal)
{
    private readonly List<(int One, int Other)> _pairs = [.. programme.Pairs.Where(pair => harms.Trials.ContainsKey(Programme.SetOf(pair.One, pair.Other)))];

    public Findings Findings()
    {
        var runs = new RunTable([.. harms.Trials.Values, .. harms.Confirmations.Values.Select(run => run with { Case = run.Case with { Name = $"in full: {run.Case.Name}" } })]);
        var ranked = runs.RankedBy([runs.UsualRanking]);
        return new(ranked, [Windows(), Works(), Pairs(), runs.Table(ranked, [runs.UsualRanking]) with { Title = "All runs" }], HasAnswer: proposal is not null)
        {
            Sentences = [.. Sentences(ranked), .. Results.Findings.OnUnfinished(ranked)],
            Emphasis = "harm",
            Matrix = new([.. programme.Works.Select(work => work.Name)], _pairs.ToDictionary(pair => pair, pair => (harms.Verdict(pair.One, pair.Other), Finite(harms.Extra(pair.One, pair.Other)), Trial(pair)))),
        };
    }

    private static double? Finite(double? harm) => harm is { } value && double.IsFinite(value) ? value : null;

    private static string Link(RunResult? run) => run is { IsFinished: true } ? StudyFolder.Link(run.Key) : "";

    private RunResult Trial((int One, int Other) pair) => harms.Trials[Programme.SetOf(pair.One, pair.Other)];

    private double Weighted(Func<ulong, double> harm) => (proposal ?? []).Select((set, window) => programme.Windows[window].Weight * harm(set)).Sum();

    private IEnumerable<string> Sentences(List<RunResult> runs)
    {
        yield return proposal is not null
            ? $"The proposed assignment has a harm of {Weighted(harms.Best):#,0}, confirmed by solving each window in full. With each work alone in its window, it would be {Weighted(set => Programme.Members(set).Sum(work => Finite(harms.Alone(work)) ?? 0)):#,0}."
            : runs.Exists(run => run.IsValid && run.Harm is null) ? "No assignment is proposed: the scenario has no step with an objective, such as ttap."
            : harms.Base is null ? "No assignment is proposed: the scenario without any works has no result to compare with."
            : "No assignment with a valid timetable in every window was found.";
        foreach (var (window, set) in (proposal ?? []).Index())
        {
            yield return $"{programme.Windows[window].Name}: {programme.NameOf(set)}";
        }

        yield return $"Of {_pairs.Count} pairs that could share a window: {string.Join(", ", _pairs.CountBy(pair => harms.Verdict(pair.One, pair.Other)).OrderBy(verdict => verdict.Key, StringComparer.Ordinal).Select(verdict => $"{verdict.Value} {verdict.Key}"))}.";
        if (_pairs.Exists(pair => harms.Verdict(pair.One, pair.Other) == "unclear"))
        {
            yield return "An unclear pair differs from its works alone by no more than better solving could explain, and counts as independent. Longer time limits settle more.";
        }
    }

    private Table Windows() => new("assignment", ["window", "works", "weight", "harm", "estimated_harm", "status", RunTable.LinkColumn],
    [
        .. from window in (proposal ?? []).Index()
           let run = harms.Confirmations.GetValueOrDefault(window.Item)
           select Cells.Row(programme.Windows[window.Index].Name, programme.NameOf(window.Item), programme.Windows[window.Index].Weight, harms.Best(window.Item), Finite(harms.Estimated(window.Item)), run?.Status, Link(run)),
    ])
    { Title = "Proposed assignment" };

    private Table Works() => new("works", ["work", "window", "harm", "status", RunTable.LinkColumn],
    [
        .. from work in programme.Works.Index()
           let run = harms.Trials.GetValueOrDefault(Programme.SetOf(work.Index))
           let window = proposal is null ? null : programme.Windows[Array.FindIndex(proposal, set => (set & Programme.SetOf(work.Index)) != 0)].Name
           select Cells.Row(work.Item.Name, window, Finite(harms.Alone(work.Index)), run?.Status, Link(run)),
    ])
    { Title = "Each work alone" };

    private Table Pairs() => new("pairs", ["work", "with", "verdict", "harm", "extra_harm", RunTable.LinkColumn],
    [
        .. from pair in _pairs
           let extra = harms.Extra(pair.One, pair.Other)
           orderby extra is 0 or null, extra descending
           select Cells.Row(programme.Works[pair.One].Name, programme.Works[pair.Other].Name, harms.Verdict(pair.One, pair.Other), Finite(harms.Together(pair.One, pair.Other)), Finite(extra), Link(Trial(pair))),
    ])
    { Title = "Each pair" };
}
