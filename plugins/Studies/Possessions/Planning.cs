using Railtakt.Studies.Results;
using Railtakt.Studies.Running;

namespace Railtakt.Studies.Possessions;

/// <summary>Tries the works alone and in pairs, proposes an assignment from that, and solves its windows in full.</summary>
internal sealed class Planning(StudyOptions options, Runner runner)
{
    private readonly Programme _programme = new(options.Works, options.Windows);

    public Findings Run()
    {
        if (new Assignment(_programme, (_, _) => 0).Best() is null)
        {
            const string Remedy = "Allow the works more windows, raise most_works, or shorten not_with.";
            throw new BadInputException(options.Location, "no way was found to give every work a window", Remedy);
        }

        // On days without works, a scenario that has none of its own does no harm.
        var needsBase = !runner.BasePlan().Possessions.IsEmpty || !_programme.IsDated;
        var alone = _programme.Choices.SelectMany((windows, work) => windows.Select(window => TrialOf(window, Programme.SetOf(work))));
        var pairs = _programme.Pairs.Select(pair => TrialOf(_programme.HomeOf(pair), Programme.SetOf(pair.One, pair.Other)));
        List<Trial> trials = [.. needsBase ? [new(0, 0)] : Array.Empty<Trial>(), .. alone.Distinct(), .. pairs];

        // Every verdict rests on the works alone, so those get the full time.
        var runs = Solve(trials, set => ulong.PopCount(set) == 2 ? options.TrialTimeLimit : options.TimeLimit, mayRun: !options.Merge);
        var harms = new WindowHarms(_programme, runs, needsBase);
        var canPropose = options.Shard is null && harms[0].Base is not null && !(options.Merge && runs.Values.Any(run => !run.IsFinished));
        if (canPropose)
        {
            var unclear = pairs.Where(pair => harms[pair.Window].IsUnclear(pair.Set)).ToList();
            foreach (var (pair, run) in unclear.Count == 0 ? [] : Solve(unclear, _ => options.TimeLimit, mayRun: true))
            {
                runs[pair] = run.Harm <= runs[pair].Harm ? run : runs[pair];
            }

            harms = new(_programme, runs, needsBase);
        }

        return new PlanningReport(_programme, harms, canPropose ? Confirmed(harms) : null).Findings();
    }

    private Trial TrialOf(int window, ulong set) => new(_programme.IsDated ? window : 0, set);

    // A window may cost more than its pairs suggest. Then another proposal looks better, and is solved in turn.
    private ulong[]? Confirmed(WindowHarms harms)
    {
        var proposals = new List<ulong[]>();
        while (proposals.Count < options.ConfirmRounds && !runner.IsStopped
            && new Assignment(_programme, (window, set) => harms[window].Best(set)).Best() is { } proposal)
        {
            proposals.Add(proposal);
            if (Filled(proposal).Where(trial => !harms[trial.Window].Confirmations.ContainsKey(trial.Set)).ToList() is not [_, ..] unsolved)
            {
                break;
            }

            foreach (var (trial, run) in Solve(unsolved, _ => options.TimeLimit, mayRun: true))
            {
                harms[trial.Window].Confirmations[trial.Set] = run;
            }
        }

        return proposals.Where(sets => Filled(sets).All(IsConfirmed))
            .MinBy(sets => sets.Select((set, window) => _programme.Windows[window].Weight * harms[window].Best(set)).Sum());

        bool IsConfirmed(Trial trial) => harms[trial.Window].Confirmations.GetValueOrDefault(trial.Set)?.Harm is not null;
    }

    private IEnumerable<Trial> Filled(ulong[] sets) => sets.Select((set, window) => TrialOf(window, set)).Where(trial => trial.Set != 0);

    private Dictionary<Trial, RunResult> Solve(List<Trial> trials, Func<ulong, Duration?> timeLimit, bool mayRun)
    {
        var cases = new Dictionary<Case, Trial>(ReferenceEqualityComparer.Instance);
        foreach (var trial in trials)
        {
            var window = _programme.Windows[trial.Window];

            // In an order of their own, so that reordering or renaming the works repeats no run.
            var possessions = Programme.Members(trial.Set).SelectMany(work => _programme.Works[work].Possessions).Select(window.Timed)
                .OrderBy(possession => possession.Yaml, StringComparer.Ordinal).DistinctBy(possession => possession.Yaml);
            var changes = Change.TimeLimit(timeLimit(trial.Set), options.Location)
                .Concat(possessions.Select(possession => Change.Of("possessions.+", possession)));
            var name = _programme.NameOf(trial.Set) + (_programme.IsDated && trial.Set != 0 ? $", {window.Name}" : "");
            cases[new(name, [.. changes], options.Seeds[0])] = trial;
        }

        return runner.Run([.. cases.Keys], mayRun).ToDictionary(run => cases[run.Case]);
    }
}
