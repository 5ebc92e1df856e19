using Railtakt.Optimisation;
using Railtakt.Periodic;

namespace Railtakt.Core.Periodic.Exact;

/// <summary>A problem's circuits and platforms as rows of any model that can state an activity's slack.</summary>
/// <param name="model">Where the rows go.</param>
/// <param name="problem">Whose circuits and resources they are.</param>
/// <param name="slack">States an activity, which need not be one of the problem's, and returns its slack.</param>
/// <param name="isHinted">Whether the model's variables have hints, which the new ones then follow.</param>
internal sealed class SideRows(Model model, PeriodicProblem problem, Func<PeriodicActivity, LinearExpression> slack, bool isHinted)
{
    /// <exception cref="OperationCanceledException">It was told to stop.</exception>
    public void Add(CancellationToken stop)
    {
        foreach (var circuit in problem.Circuits)
        {
            model.AddRow(LinearExpression.Sum(circuit.Forward.Select(Duration)) - LinearExpression.Sum(circuit.Backward.Select(Duration)), circuit.Sum, circuit.Sum);
        }

        // A crowd is largest when some hold begins, so it is enough to count who is there at each beginning.
        foreach (var resource in problem.Resources)
        {
            foreach (var hold in resource.Holds)
            {
                stop.ThrowIfCancellationRequested();
                model.AddAtMost(LinearExpression.Sum([.. resource.Holds.Select(other => TimesPresent(other, atStartOf: hold))]), resource.Limit);
            }
        }
    }

    // More than once, if it is longer than the period.
    private LinearExpression TimesPresent(Hold hold, Hold atStartOf)
    {
        var lower = hold.Offset - atStartOf.Offset;
        var length = (hold.Activity is { } place ? slack(problem.Activities[place]) : 0) + hold.Length;
        var remaining = length - slack(new(hold.Event, atStartOf.Event, lower, lower + problem.Period - 1));
        var laps = model.NewInteger(0, Math.Max((long)Math.Ceiling(model.Range(remaining).Most / problem.Period), 0));
        if (isHinted)
        {
            model.Hint(laps, Math.Max(Math.Ceiling(model.Hinted(remaining) / problem.Period), 0));
        }

        model.AddAtMost(remaining - ((LinearExpression)laps * problem.Period), 0);
        return laps;
    }

    private LinearExpression Duration(int place) => slack(problem.Activities[place]) + problem.Activities[place].Lower;
}
