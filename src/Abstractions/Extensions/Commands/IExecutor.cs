namespace Railtakt;

/// <summary>Runs the variants of a study, each as a process.</summary>
public interface IExecutor : IExtension
{
    /// <summary>Returns when every job has ended. When <paramref name="stop"/> fires, it first ends those that have not.</summary>
    void Run(Batch batch, CancellationToken stop);
}

/// <summary>Jobs that do not depend on each other.</summary>
/// <param name="Jobs">What to run.</param>
/// <param name="Folder">Where the executor may keep files of its own.</param>
/// <param name="Cores">How many to use, where the executor runs on this machine.</param>
/// <param name="Ended">To be called once for each job, from any thread, with what became of it in a few words.</param>
/// <param name="Tell">Tells the user something.</param>
public sealed record Batch(ImmutableArray<Job> Jobs, string Folder, int Cores, Action<Job, string> Ended, Action<string> Tell);

/// <summary>One run of the program. Its texts are the user's, and must never pass through a shell.</summary>
/// <param name="Name">The variant's.</param>
/// <param name="Command">The program and its arguments, for so many threads.</param>
/// <param name="Log">The file for its output.</param>
/// <param name="TimeOut">It ends by itself well before this.</param>
/// <param name="IsDone">Whether its result is there. The exit status does not say: a run that finds no timetable is done too.</param>
public sealed record Job(string Name, Func<int, ImmutableArray<string>> Command, string Log, TimeSpan TimeOut, Func<bool> IsDone);
