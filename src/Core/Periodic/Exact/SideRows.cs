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
    /// <summary>By how many steps a hold may end later than its events say.</summary>
    public Func<Hold, LinearExpression> Longer { get; init; } = _ => 0;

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
            if (resource.Budget is { } budget)
            {
                model.AddAtMost(LinearExpression.Sum([.. resource.Holds.Select((_, place) => Uncovered(place, resource.Holds))]), budget);
                continue;
            }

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
        var remaining = Length(hold) - Between(hold, atStartOf);
        var laps = model.NewInteger(0, Math.Max((long)Math.Ceiling(model.Range(remaining).Most / problem.Period), 0));
        if (isHinted)
        {
            model.Hint(laps, Math.Max(Math.Ceiling(model.Hinted(remaining) / problem.Period), 0));
        }

        model.AddAtMost(remaining - ((LinearExpression)laps * problem.Period), 0);
        return laps;
    }

    // What is left of a hold after the one that covers most of its beginning. Of two that begin together, the first in the list covers.
    private LinearExpression Uncovered(int place, ImmutableArray<Hold> holds)
    {
        var length = Length(holds[place]);
        var left = model.NewInteger(0, (long)model.Range(length).Most);
        List<Literal> covered = [];
        foreach (var (other, earlier) in holds.Index().Where(other => other.Index != place))
        {
            var between = Between(earlier, holds[place]);
            covered.Add(model.NewBoolean());
            model.AddAtLeast(left - length + Length(earlier) - between, 0, covered[^1]);
            model.AddAtLeast(between, other < place ? 0 : 1, covered[^1]);
        }

        covered.Add(model.NewBoolean());
        model.AddAtLeast(left - length, 0, covered[^1]);
        model.AddClause([.. covered]);
        return left;
    }

    private LinearExpression Length(Hold hold) =>
        (hold.Activity is { } place ? slack(problem.Activities[place]) : 0) + hold.Length + Longer(hold);

    // From the beginning of one to the next beginning of the other.
    private LinearExpression Between(Hold one, Hold other)
    {
        var lower = one.Offset - other.Offset;
        return slack(new(one.Event, other.Event, lower, lower + problem.Period - 1));
    }

    private LinearExpression Duration(int place) => slack(problem.Activities[place]) + problem.Activities[place].Lower;
}
