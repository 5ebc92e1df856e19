using Railtakt.Core.Input;
using Railtakt.Studies.Comparing;
using Railtakt.Studies.Possessions;
using Railtakt.Studies.Results;
using Railtakt.Studies.Running;

namespace Railtakt.Studies;

[Extension("study", "Run many variants of a scenario and compare them, or choose which works share a weekend.")]
internal sealed class StudyCommand(StudyOptions options) : IFileCommand
{
    private const int Interrupted = 130;

    public int Run(ICommandHost host, CancellationToken stop)
    {
        var folder = new StudyFolder(options.Out ?? DefaultFolder.For(host.Path));
        var runner = new Runner(options, host, folder, stop);
        var findings = options.Works.Count > 0 ? new Planning(options, runner).Run() : Comparison.Run(options, runner);
        if (options.Merge && folder.HasFindings && !findings.Runs.Any(run => run.IsFinished))
        {
            host.Tell("Note: The folder's runs are of another release, or the study has changed. Their table is left as it is; "
                + "run the study without --merge.");
        }
        else if (options.Shard is null)
        {
            folder.Write(Path.GetFileNameWithoutExtension(host.Path), findings, host);
        }

        var lines = options.Shard is null
            ? [.. findings.Sentences, $"The table and the report are in {folder.Shown}"]
            : new[] { $"Shard {options.Shard}: {findings.Runs.Count(run => run.IsFinished)} of its {findings.Runs.Count} runs are finished. When all shards are, run the study with --merge." };
        foreach (var line in options.Json ? [findings.Json().ToJsonString()] : lines)
        {
            host.Print(line);
        }

        return stop.IsCancellationRequested ? Interrupted : findings.Runs.All(run => run.IsFinished) && (findings.HasAnswer || options.Shard is not null) ? 0 : 1;
    }
}
