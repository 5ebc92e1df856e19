using Railtakt.Optimisation;

namespace Railtakt.Tests.Support;

// Scenarios load these from the test assembly, by the same route as a customer's plugin.
[Extension("claim-success", "Returns the plan unchanged and calls it optimal.")]
internal sealed class ClaimSuccess : IStep
{
    /// <summary>The scenario line that loads these steps.</summary>
    public static string Plugin => $"plugins: ['{typeof(ClaimSuccess).Assembly.Location}']\n";

    public StepResult Run(Plan plan, StepContext context) => new(Status.Optimal, plan);
}

[Extension("crash", "Throws.")]
internal sealed class Crash : IStep
{
    public StepResult Run(Plan plan, StepContext context) => throw new InvalidOperationException("Out of order.");
}

[Extension("bad-table", "Fails while the result is being written.")]
internal sealed class BadTable : IStep
{
    public StepResult Run(Plan plan, StepContext context) => new(Status.Optimal, plan) { Tables = [new("../escape", ["a"], [])] };
}

[Extension("work-until-stopped", "Reports a result, and returns it when told to stop.")]
internal sealed class WorkUntilStopped : IStep
{
    public StepResult Run(Plan plan, StepContext context)
    {
        context.Report(new(Best: 5, Bound: 1));
        context.Stop.WaitHandle.WaitOne();
        return new(Status.Feasible, plan) { Objective = 5, Bound = 1 };
    }
}

[Extension("faulty-rule", "Throws, or never returns, when asked to check.")]
internal sealed class FaultyRule(FaultyRule.Options options) : IOperatingRule
{
    public IEnumerable<Events.Requirement> Require(Events.EventNetwork network) => [];

    public IEnumerable<Conflict> Check(Plan plan)
    {
        Thread.Sleep(options.Hangs ? Timeout.Infinite : 0);
        return [Array.Empty<Conflict>().First()];
    }

    public sealed record Options : IExtensionOptions
    {
        public bool Hangs { get; init; }

        public IReadOnlyList<Options> Nested { get; init; } = [];

        [System.ComponentModel.DataAnnotations.Range(0, 10)]
        public double Level { get; init; }
    }
}

// Public, as a customer's extension often is.
[Extension("count-compilers", "Reports how many of Roslyn's assemblies are loaded.")]
public sealed class CountCompilers : IStep
{
    public StepResult Run(Plan plan, StepContext context) => new(Status.Optimal, plan)
    {
        Figures = [new("roslyn", AppDomain.CurrentDomain.GetAssemblies().Count(assembly => $"{assembly.FullName}".StartsWith("Microsoft.CodeAnalysis", StringComparison.Ordinal)))],
    };
}

[Extension("lower-bounds", "Calls every variable's lower bound optimal.")]
internal sealed class LowerBounds : ISolver
{
    public SolverCapabilities Capabilities => SolverCapabilities.None;

    public string Version => "1";

    public SolveResult Solve(Model model, SolveSettings settings) => new(Status.Optimal, [.. model.Domains.Select(domain => domain.Lower)], 0);
}

[Extension("count-calls", "Adds a table and two charts.")]
internal sealed class CountCalls : IStep
{
    public StepResult Run(Plan plan, StepContext context) => new(Status.Optimal, plan)
    {
        Tables = [new("calls", ["train", "calls"], [.. plan.Trains.Select(train => ImmutableArray.Create(train.Id.Value, $"{train.Calls.Length}"))])],
        Charts =
        [
            new BarChart("Calls by train", "calls", [.. plan.Trains.Select(train => (train.Id.Value, (double)train.Calls.Length))]),
            new LineChart("Calls so far", "calls", "trains", [("all", [(0, 0), (plan.Trains.Length, plan.Trains.Sum(train => train.Calls.Length))])]),
        ],
    };
}

[Extension("spoil-report", "Adds a chart that cannot be drawn.")]
internal sealed class SpoilReport : IStep
{
    public StepResult Run(Plan plan, StepContext context) => new(Status.Optimal, plan) { Charts = [new BarChart("Unset", "", default)] };
}
