using Railtakt.Studies.Results;
using Railtakt.Studies.Running;

namespace Railtakt.Studies.Possessions;

/// <summary>Tries the works alone and in pairs, proposes an assignment from that, and solves its windows in full.</summary>
internal sealed class Planning(StudyOptions options, Runner runner)
{
    private readonly Programme _programme = new(options.Works, options.Windows);

    public Findings Run()
    {
        if (new Assignment(_programme, _ => 0).Best() is null)
        {
            throw new BadInputException(options.Location, "no way was found to give every work a window", "Allow the works more windows, raise most_works, or shorten not_with.");
        }

        runner.BasePlan();
        List<ulong> trials = [0, .. Enumerable.Range(0, _programme.Works.Count).Select(work => Programme.SetOf(work)), .. _programme.Pairs.Select(pair => Programme.SetOf(pair.One, pair.Other))];

        // Every verdict rests on the works alone, so those get the full time.
        var harms = new Harms(Solve(trials, set => ulong.PopCount(set) == 2 ? options.TrialTimeLimit : options.TimeLimit, mayRun: !options.Merge));
        var canPropose = options.Shard is null && harms.Base is not null && !(options.Merge && harms.Trials.Values.Any(run => !run.IsFinished));
        return new PlanningReport(_programme, harms, canPropose ? Confirmed(harms) : null).Findings();
    }

    // A window may cost more than its pairs suggest. Then another proposal looks better, and is solved in turn.
    private ulong[]? Confirmed(Harms harms)
    {
        var proposals = new List<ulong[]>();
        for (var round = 0; round < options.ConfirmRounds && !runner.IsStopped && new Assignment(_programme, harms.Best).Best() is { } proposal; round++)
        {
            proposals.Add(proposal);
            if (proposal.Where(set => set != 0 && !harms.Confirmations.ContainsKey(set)).ToList() is not [_, ..] unsolved)
            {
                break;
            }

            foreach (var (set, run) in Solve(unsolved, _ => options.TimeLimit, mayRun: true))
            {
                harms.Confirmations[set] = run;
            }
        }

        return proposals.Where(sets => sets.All(set => set == 0 || harms.Confirmations.GetValueOrDefault(set)?.Harm is not null))
            .MinBy(sets => sets.Select((set, window) => _programme.Windows[window].Weight * harms.Best(set)).Sum());
    }

    private Dictionary<ulong, RunResult> Solve(List<ulong> sets, Func<ulong, Duration?> timeLimit, bool mayRun)
    {
        var cases = new Dictionary<Case, ulong>(ReferenceEqualityComparer.Instance);
        foreach (var set in sets)
        {
            // In an order of their own, so that reordering or renaming the works repeats no run.
            var possessions = Programme.Members(set).SelectMany(work => _programme.Works[work].Possessions).OrderBy(possession => possession.Yaml, StringComparer.Ordinal).DistinctBy(possession => possession.Yaml);
            cases[new(_programme.NameOf(set), [.. Change.TimeLimit(timeLimit(set), options.Location), .. possessions.Select(possession => Change.Of("possessions.+", possession))], options.Seeds[0])] = set;
        }

        return runner.Run([.. cases.Keys], mayRun).ToDictionary(run => cases[run.Case]);
    }
}
