using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Text.RegularExpressions;

namespace Railtakt.Studies.Executors;

[Extension("slurm", "Runs the variants as job arrays on a Slurm cluster, over a folder that its nodes share.")]
internal sealed class SlurmExecutor(SlurmOptions options) : IExecutor
{
    private const int MostSilentPolls = 30;
    private const string Cancelled = "CANCELLED";
    private const string Gone = "gone";

    // The same for every study. A task's log and command come from a file, in which zero bytes separate them.
    private const string Script = """
        #!/usr/bin/env bash
        : > "$1/$SLURM_ARRAY_TASK_ID.started"
        words=()
        while IFS= read -r -d '' word; do words+=("$word"); done < "$1/$SLURM_ARRAY_TASK_ID"
        exec "${words[@]:1}" > "${words[0]}" 2>&1

        """;

    // Whoever cancels tasks that still wait, or all of an array, does not want the next one. One that hangs may be cancelled alone.
    private bool _isCancelled;

    public void Run(Batch batch, CancellationToken stop)
    {
        var size = Math.Min(Slurm.LargestArray(), options.ArraySize ?? int.MaxValue);
        var waiting = new Queue<(Job Job, int Retries)>(batch.Jobs.Select(job => (job, 0)));
        while (waiting.Count > 0 && !stop.IsCancellationRequested && !_isCancelled)
        {
            // One array at a time, so that the concurrency holds for the whole study.
            var tasks = Enumerable.Range(0, Math.Min(size, waiting.Count)).Select(_ => waiting.Dequeue()).ToList();
            var cancelled = 0;
            RunArray(batch, tasks.ConvertAll(task => task.Job), (index, state) =>
            {
                var (job, retries) = tasks[index];
                _isCancelled |= state == Cancelled && ++cancelled == Math.Max(tasks.Count, 2);
                if (job.IsDone() || state == Cancelled || retries >= options.Retries)
                {
                    batch.Ended(job, $"Slurm last reported it as {state}");
                    return;
                }

                batch.Tell($"{job.Name}: lost ({state}), and will run again.");
                waiting.Enqueue((job, retries + 1));
            }, stop);
        }

        foreach (var (job, _) in _isCancelled ? waiting : [])
        {
            batch.Ended(job, "it was not submitted, as an earlier job was cancelled");
        }
    }

    private void RunArray(Batch batch, List<Job> jobs, Action<int, string> ended, CancellationToken stop)
    {
        var folder = Directory.CreateDirectory(Path.Combine(batch.Folder, $"array-{Path.GetRandomFileName()}")).FullName;
        var (id, open) = (default(string), jobs.Index().ToDictionary());
        try
        {
            File.WriteAllText(Path.Combine(folder, "task.sh"), Script);
            foreach (var (index, job) in open)
            {
                File.WriteAllText(Path.Combine(folder, $"{index}"), string.Concat(job.Command(options.Threads).Prepend(job.Log).Select(word => word + '\0')));
            }

            id = Slurm.Submit([.. Arguments(jobs), Path.Combine(folder, "task.sh"), folder]);
            batch.Tell($"Submitted Slurm job {id} with {jobs.Count} tasks.");
            Watch(id, open, Ended, batch.Tell, stop);
        }
        finally
        {
            if (id is not null && open.Count > 0)
            {
                batch.Tell(Slurm.Cancel(id) ? $"Cancelled Slurm job {id}." : $"Slurm job {id} could not be cancelled. Run: scancel {id}");
            }

            Directory.Delete(folder, recursive: true);
        }

        // Slurm keeps no record of a task that is cancelled while it waits.
        void Ended(int index, string state)
        {
            var wasWithdrawn = state is Gone or Cancelled && !File.Exists(Path.Combine(folder, $"{index}.started"));
            _isCancelled |= wasWithdrawn;
            ended(index, wasWithdrawn ? Cancelled : state);
        }
    }

    // A shared folder may show a result a little after its task has ended, so a task without one is given another poll.
    private void Watch(string id, Dictionary<int, Job> open, Action<int, string> ended, Action<string> tell, CancellationToken stop)
    {
        var (overdue, silent) = (new HashSet<int>(), 0);
        HashSet<string> reasons = ["None", "Resources", "Priority", "JobArrayTaskLimit"];
        while (open.Count > 0 && !stop.WaitHandle.WaitOne(TimeSpan.FromSeconds(options.Poll.Seconds)))
        {
            var states = Slurm.States(id);
            if ((silent = states is null ? silent + 1 : 0) > MostSilentPolls)
            {
                throw new BadInputException(new("slurm"), "squeue does not answer", "Run the study again when the cluster is back; finished variants are kept.");
            }

            var reported = states is null ? [] : open.Keys.Select(index => (index, states.GetValueOrDefault(index, (Gone, "")))).ToList();
            foreach (var (index, (state, reason)) in reported)
            {
                if (state == "PENDING" && reasons.Add(reason))
                {
                    tell($"Slurm job {id} waits for this reason: {reason}");
                }

                if ((state == Gone || Slurm.HasEnded(state)) && (open[index].IsDone() || !overdue.Add(index)))
                {
                    open.Remove(index);
                    ended(index, state);
                }
            }
        }
    }

    private IEnumerable<string> Arguments(List<Job> jobs) =>
    [
        "--job-name=railtakt",
        "--output=/dev/null",
        $"--array=0-{jobs.Count - 1}{(options.Concurrency is { } most ? $"%{most}" : "")}",
        $"--cpus-per-task={options.Threads}",
        $"--time={Math.Max(Math.Ceiling((options.Time?.Seconds ?? jobs.Max(job => job.TimeOut.TotalSeconds)) / 60), 1)}",
        .. new[] { ("partition", options.Partition), ("account", options.Account), ("mem", options.Memory) }.Where(option => option.Item2 is not null).Select(option => $"--{option.Item1}={option.Item2}"),
        .. options.Arguments,
    ];
}

internal sealed partial record SlurmOptions : IExtensionOptions
{
    [Description("The partition. Default: the cluster's.")]
    public string? Partition { get; init; }

    [Description("The account to charge.")]
    public string? Account { get; init; }

    [Description("Slurm's time limit for a task. Default: a fifth and 30s more than the variant's own.")]
    public Duration? Time { get; init; }

    [Description("The memory for a task, such as 4G.")]
    public string? Memory { get; init; }

    [Description("The cores for a task.")]
    [Range(1, 1024)]
    public int Threads { get; init; } = 1;

    [Description("How many tasks run at once. Default: as many as the cluster allows.")]
    [Range(1, 1_000_000)]
    public int? Concurrency { get; init; }

    [Description("The most tasks in one array, for a site that limits the jobs submitted at once. Default: the cluster's MaxArraySize.")]
    [Range(1, 1_000_000)]
    public int? ArraySize { get; init; }

    [Description("How often a task that ends without a result runs again, unless someone cancelled it.")]
    [Range(0, 100)]
    public int Retries { get; init; } = 2;

    [Description("How often the queue is asked.")]
    public Duration Poll { get; init; } = new(5);

    [Description("Further options for sbatch, from --qos, --constraint, --reservation, --nodelist, --exclude and --nice, as in --qos=short.")]
    public IReadOnlyList<string> Arguments { get; init; } = [];

    public IEnumerable<OptionProblem> Validate(Plan plan) =>
    [
        .. Memory is null || Size().IsMatch(Memory) ? [] : new OptionProblem[] { new(nameof(Memory), $"memory cannot be \"{Memory}\"", "Write it like 500M or 4G.") },
        .. Poll > Duration.Zero && Poll <= Duration.Hours(1) ? [] : new OptionProblem[] { new(nameof(Poll), $"poll cannot be {Poll}", "Write a duration from 1s to 1h.") },
        .. Arguments.Where(argument => !Placement().IsMatch(argument)).Select(argument => new OptionProblem(nameof(Arguments), $"\"{argument}\" is not passed on to sbatch", "Use --qos, --constraint, --reservation, --nodelist, --exclude or --nice, with an equals sign.")),
    ];

    [GeneratedRegex(@"^\d+[KMGT]?\z")]
    private static partial Regex Size();

    // Others, such as --wrap, would let a study run commands even under --no-scripts.
    [GeneratedRegex("^--(qos|constraint|reservation|nodelist|exclude|nice)=")]
    private static partial Regex Placement();
}
