using Railtakt.Engine.Running;
using Railtakt.Optimisation;

namespace Railtakt.Tests.Engine;

public class PromptSolverTests
{
    [Fact]
    public void ASolverThatDoesNotStopIsLeftAndItsLastSolutionKept()
    {
        var model = new Model();
        var variable = model.NewInteger(0, 9);
        for (var row = 0; row < 10_000; row++)
        {
            model.AddAtLeast(variable, 1);
        }

        using var stop = new CancellationTokenSource();
        var release = new TaskCompletionSource();
        var result = new PromptSolver(new Deaf(release.Task), stop.Token).Solve(model, new() { Stop = stop.Token, OnSolution = _ => stop.Cancel() });
        release.SetResult();
        Assert.Equal((Status.Feasible, 7), (result.Status, result[variable]));
    }

    private sealed class Deaf(Task release) : ISolver
    {
        public SolverCapabilities Capabilities => SolverCapabilities.None;

        public string Version => "1";

        public SolveResult Solve(Model model, SolveSettings settings)
        {
            settings.OnSolution?.Invoke(new(Status.Feasible, [7], 0));
            release.Wait();
            return new(Status.Optimal, [1], 1);
        }
    }
}
