using Railtakt.Core.Checking;
using Railtakt.Engine.Running;
using Railtakt.Engine.Scenarios;
using Railtakt.Optimisation;
using Railtakt.Ttap;
using Railtakt.Ttap.Turnarounds;

namespace Railtakt.Tests.Support;

internal static class Adjusting
{
    /// <summary>The default options, solved to proven optimality.</summary>
    public static TtapOptions Free { get; } = new() { Gap = default };

    /// <summary>With the prices of trains, on real days too.</summary>
    public static TtapOptions ForTrains { get; } = Free with { Objective = Aim.Trains };

    /// <summary>Likewise, with what Van Aken et al. (2017) settle before optimising.</summary>
    public static TtapOptions Exact { get; } = Free with { ShortTurning = TurningFreedom.Fixed, Turnarounds = new Mixed(new()), LongerStops = false, Freight = new() { Routes = 0 } };

    public static ISolver Backend(string name) => new LinearFallback(SolverLoading.Load(name, []));

    /// <summary>Runs ttap, by default to proven optimality, and insists that any result passes the checker.</summary>
    public static StepResult Adjust(this Plan plan, TtapOptions? options = null, string solver = "cp-sat", params IOperatingRule[] rules)
    {
        // Only so that a search that cannot end fails its test instead of hanging the run.
        using var watchdog = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        var result = new TtapStep(options ?? Exact).Run(plan, new(Backend(solver)) { Rules = [.. rules], Stop = watchdog.Token });
        Assert.DoesNotContain(result.Plan is null ? [] : Checker.Check(result.Plan, rules), conflict => !conflict.IsKept);
        return result.WithFiguresOf(typeof(TtapStep));
    }

    public static Plan Timetable(this StepResult result) => result.Plan ?? throw new InvalidOperationException($"No plan: {result.Status}.");

    public static string[] Trains(this StepResult result) => result.Timetable().Text();

    public static string[] Turnarounds(this StepResult result) => [.. result.Timetable().Turnarounds.Select(Text).Order(StringComparer.Ordinal)];

    public static string Text(Turnaround turnaround) => $"{turnaround.Arriving} > {turnaround.Departing}{(turnaround.Shunted ? " shunted" : "")}";

    public static double Figure(this StepResult result, string key) => result.Figures.Single(figure => figure.Key == key).Value;

    public static string[] Changes(this StepResult result, params string[] columns) => result.Rows("changes", columns);
}
