using System.Collections.Concurrent;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Railtakt.Core.Input;
using Railtakt.Studies.Comparing;
using Railtakt.Studies.Results;

namespace Railtakt.Studies.Running;

/// <summary>Checks cases, and has the executor run those whose results are not there yet.</summary>
internal sealed class Runner(StudyOptions options, ICommandHost host, StudyFolder folder, CancellationToken stop)
{
    private const int KeyLength = 20;
    private const string FlagInMessages = "--set ";

    private readonly ConcurrentDictionary<string, string> _endings = [];
    private readonly HashSet<string> _told = [];

    public bool IsStopped => stop.IsCancellationRequested;

    public Plan BasePlan() => host.Prepare(options.Scenario.Path, []).Plan;

    /// <summary>In a shard, only its share of them. With <paramref name="mayRun"/> false, only what is finished counts.</summary>
    public List<RunResult> Run(IReadOnlyList<Case> cases, bool mayRun)
    {
        var prepared = Prepare(cases);
        if (options.Shard is { } text && Shard.Parse(text) is { } shard)
        {
            var own = prepared.Select(run => run.Key).Distinct().Where((_, place) => shard.Has(place)).ToHashSet();
            prepared.RemoveAll(run => !own.Contains(run.Key));
        }

        folder.Claim();
        var (distinct, ended) = (prepared.DistinctBy(run => run.Key).ToList(), 0);
        var missing = distinct.Where(run => mayRun && !IsStopped && SummaryOf(run) is null).ToDictionary(JobFor);
        host.Tell($"{distinct.Count} runs, of which {missing.Count} are to be done.");
        if (missing.Count > 0)
        {
            options.Executor.Run(new([.. missing.Keys], folder.Scratch, options.Threads ?? Environment.ProcessorCount, Ended, host.Tell), stop);
        }

        return prepared.ConvertAll(run => ResultOf(run) with { Reach = RunResult.ReachIn(folder.Run(run.Key)) });

        void Ended(Job job, string how)
        {
            var run = missing[job];
            _endings[run.Key] = job.IsDone() ? "its files were edited while it ran" : how;
            var result = ResultOf(run);
            host.Tell($"{Interlocked.Increment(ref ended),4}/{missing.Count}  {job.Name}: {(result.IsFinished ? $"{result.Status} {result.Harm:#,0.##}" : result.Failure)}");
        }
    }

    // All are checked first, so that a mistake in the last does not come to light hours later.
    private List<Prepared> Prepare(IReadOnlyList<Case> cases)
    {
        var (prepared, problems, seen) = (new List<Prepared>(), new ProblemList(), new HashSet<InputProblem>());
        List<PreparedRun> runs = [];
        foreach (var entry in cases.TakeWhile(_ => !IsStopped))
        {
            try
            {
                var run = host.Prepare(options.Scenario.Path, [.. entry.Changes.Select(change => $"{change}")]);
                runs.Add(run);
                prepared.Add(new(entry, run.Command, run.TimeLimit, run.Fingerprint, Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes($"{run.Fingerprint} {run.Code} {entry.Seed}")))[..KeyLength]));
            }
            catch (BadInputException bad)
            {
                foreach (var problem in bad.Problems.Where(seen.Add))
                {
                    var change = entry.Changes.FirstOrDefault(change => problem.Location.File == FlagInMessages + change);
                    var location = change is null ? problem.Location : Within(change, problem.Location.Line);
                    problems.Add(location, $"in \"{entry.Name}\", {problem.Message}", problem.Remedy);
                }
            }
        }

        problems.ThrowIfAny();
        var doubts = runs.Zip(cases).SelectMany(run => run.First.Doubts.Select(doubt => InStudy(doubt, run.Second)));
        foreach (var note in doubts.Concat(ColumnNotes(cases, runs)).Where(_told.Add))
        {
            host.Tell($"Note: {note}");
        }

        return prepared;
    }

    // A script in a variant stands in the study's file, whatever flag brings it to the scenario.
    private static string InStudy(string note, Case entry) => entry.Changes.Aggregate(note, (text, change) => Regex.Replace(
        text,
        $@"{Regex.Escape(FlagInMessages + change)}(:(?<line>\d{{1,9}}))?:",
        place => $"{Within(change, Scalars.WholeNumber(place.Groups["line"].Value))}:"));

    // A script of several lines begins below its key.
    private static SourceLocation Within(Change change, int? line) => change.Location with { Line = change.Location.Line + (line ?? 0) };

    private List<string> ColumnNotes(IReadOnlyList<Case> cases, List<PreparedRun> runs)
    {
        if (options.Works.Count == 0)
        {
            return IsStopped ? [] : StatedColumns.Check(options, cases, runs.ConvertAll(run => run.Figures));
        }

        var unused = (options.RankBy ?? []).Concat((options.Plots ?? []).SelectMany(plot => plot)).FirstOrDefault();
        return unused is null ? [] : [$"{unused.Location}: works are always placed by their harm, so rank_by and plots do nothing."];
    }

    private Job JobFor(Prepared run)
    {
        folder.Clear(run.Key);
        return new(
            options.Seeds.Count > 1 ? $"{run.Case.Name}, seed {run.Case.Seed}" : run.Case.Name,
            threads => [.. run.Command, "--out", folder.Run(run.Key), "--seed", Text(run.Case.Seed), "--threads", Text(threads)],
            folder.Log(run.Key),
            TimeSpan.FromSeconds((1.2 * run.TimeLimit.Seconds) + 30),
            () => RunResult.SummaryIn(folder.Run(run.Key)) is not null);

        static string Text(int number) => number.ToString(CultureInfo.InvariantCulture);
    }

    // A run whose files were edited before it read them has answered another question.
    private JsonObject? SummaryOf(Prepared run) => RunResult.SummaryIn(folder.Run(run.Key)) is { } summary && $"{summary["fingerprint"]}" == run.Fingerprint ? summary : null;

    private RunResult ResultOf(Prepared run)
    {
        var summary = SummaryOf(run);
        var said = summary is null && File.Exists(folder.Log(run.Key)) ? File.ReadLines(folder.Log(run.Key)).FirstOrDefault(IsNews) : null;
        return new(run.Case, run.Key, summary, summary is not null ? "" : _endings.GetValueOrDefault(run.Key, said is null ? "it has not run" : "it failed") + (said is null ? "" : $": {said[..Math.Min(said.Length, 300)]}"));

        // Progress lines start with the seconds.
        static bool IsNews(string line) => line.Length > 0 && !line.StartsWith("Note:", StringComparison.Ordinal) && !line.Contains(" s  ", StringComparison.Ordinal);
    }

    private sealed record Prepared(Case Case, ImmutableArray<string> Command, Duration TimeLimit, string Fingerprint, string Key);
}
