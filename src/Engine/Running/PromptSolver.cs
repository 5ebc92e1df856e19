using Railtakt.Optimisation;

namespace Railtakt.Engine.Running;

/// <summary>
/// While a solver loads or presolves a large model, it does not hear that it should stop. At the step's end it is left to finish by
/// itself, so that the step keeps its time limit and what it has found.
/// </summary>
internal sealed class PromptSolver(ISolver backend, CancellationToken stepsStop) : ISolver
{
    // Smaller models come by the thousand, and are not worth a thread each.
    private const int LeastRows = 5000;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);

    public SolverCapabilities Capabilities => backend.Capabilities;

    public bool TakesContinuousVariables => backend.TakesContinuousVariables;

    public string Version => backend.Version;

    public SolveResult Solve(Model model, SolveSettings settings)
    {
        if (model.Rows.Count < LeastRows)
        {
            return backend.Solve(model, settings);
        }

        var (gate, best, isLeft) = (new Lock(), SolveResult.NoSolution, false);
        var work = Task.Factory.StartNew(() => backend.Solve(model, settings with { OnSolution = Found }), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        if (work.EndsWithin(Patience, after: stepsStop))
        {
            return work.GetAwaiter().GetResult();
        }

        lock (gate)
        {
            isLeft = true;
            return best;
        }

        void Found(SolveResult solution)
        {
            lock (gate)
            {
                if (!isLeft)
                {
                    best = solution;
                    settings.OnSolution?.Invoke(solution);
                }
            }
        }
    }
}
