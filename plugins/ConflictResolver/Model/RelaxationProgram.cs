using Railtakt.Core.Periodic;
using Railtakt.Core.Periodic.Exact;
using Railtakt.Optimisation;
using Railtakt.Periodic;

namespace Railtakt.ConflictResolver.Model;

/// <summary>What a part's activities last in a solution, and the events' times that give this.</summary>
internal sealed record Resolution(Part Part, Status Status, int[]? Times, double Cost, double Bound);

/// <summary>CPF-Ext and CPF-Dep, (5.16) and (5.18): the cheapest changes that make a part feasible. They differ only in what is made of the result.</summary>
/// <param name="Instance">The network.</param>
/// <param name="Supplements">The price of not merely moving time supplements.</param>
internal sealed record RelaxationProgram(Instance Instance, Supplements Supplements)
{
    /// <summary>If set, changes count from the bounds so far, at weights multiplied by this for each earlier change. Otherwise from the original ones.</summary>
    public double? TabuFactor { get; init; }

    /// <summary>Further activities that must hold, from one more event than the network has.</summary>
    public ImmutableArray<PeriodicActivity> Windows { get; init; } = [];

    /// <summary>Times to hint.</summary>
    public int[]? Start { get; init; }

    /// <summary>The optimum of a smaller part, which is a bound by Proposition 5.1.</summary>
    public double Least { get; init; }

    public Resolution Solve(Part part, Solving solving, double seconds)
    {
        part = Supplements.Completed(part);
        var problem = Instance.Problem(part, Instance.Widest);
        var model = new PeriodicModel(problem with { Events = problem.Events + (Windows.IsEmpty ? 0 : 1), Activities = problem.Activities.AddRange(Windows) }, start: Start);
        var durations = part.Activities.Index().ToDictionary(place => place.Item, place => model.Slack(problem.Activities[place.Index]) + problem.Activities[place.Index].Lower);
        var costs = new List<LinearExpression>();
        foreach (var (place, duration) in durations.Where(entry => Instance.Leeways[entry.Key] is not { Less: 0, More: 0 }))
        {
            var (bounds, factor) = TabuFactor is { } tabu ? (Instance.Current[place], Math.Min(Math.Pow(tabu, Instance.Changes[place]), 1e4)) : (Instance.Original[place], 1);
            costs.Add(Excess(model.Model, bounds.Lower - duration) * Rounded(factor * Instance.Leeways[place].LessWeight));
            costs.Add(Excess(model.Model, duration - bounds.Upper) * Rounded(factor * Instance.Leeways[place].MoreWeight));
        }

        foreach (var stretch in Supplements.Stretches.Where(stretch => durations.ContainsKey(stretch[0])))
        {
            var change = LinearExpression.Sum(stretch.Select(place => durations[place] - Instance.Original[place].Lower));
            costs.Add((Excess(model.Model, change) + Excess(model.Model, change * -1)) * Rounded(Supplements.Weight));
        }

        var (program, unit) = (model.Close(Formulation.Cycles), Instance.Design.MinutesPerStep);
        program.Objective = LinearExpression.Sum(costs);
        if (Least > 0)
        {
            program.AddAtLeast(program.Objective, (Least / unit) - 1e-4);
        }

        var result = solving.Solve(program, seconds);
        return new(part, result.Status, result.HasSolution ? model.Times(result) : null, result.HasSolution ? unit * program.Objective.ValueAt(result.Values) : 0, unit * Math.Max(result.Bound, 0));
    }

    /// <summary>The fewest steps by which a conflict's bounds must move in all, were every one of them allowed to; null if none would do.</summary>
    public static int? Shortfall(PeriodicProblem conflict, Solving solving)
    {
        var wide = conflict.Activities.Select(activity => Math.Max(conflict.Period - 1 - activity.Span, 0) is var room
            ? activity with { Lower = activity.Lower - (room / 2), Upper = activity.Upper + room - (room / 2) } : activity).ToImmutableArray();
        var resources = conflict.Resources.Select(resource => resource with
        {
            Holds = [.. resource.Holds.Select(hold => hold.Activity is { } place ? hold with { Length = hold.Length + wide[place].Lower - conflict.Activities[place].Lower } : hold)],
        });
        var model = new PeriodicModel(conflict with { Activities = wide, Resources = [.. resources] });
        var objective = LinearExpression.Sum([.. conflict.Activities.Zip(wide, (bounds, widened) => (bounds, Duration: model.Slack(widened) + widened.Lower))
            .Select(activity => Excess(model.Model, activity.bounds.Lower - activity.Duration) + Excess(model.Model, activity.Duration - activity.bounds.Upper))]);
        model.Close(Formulation.Cycles).Objective = objective;
        return solving.Solve(model.Model, seconds: 2) is { Status: Status.Optimal } result ? (int)Math.Round(objective.ValueAt(result.Values)) : null;
    }

    // Solvers on whole numbers must scale the weights.
    private static double Rounded(double weight) => Math.Round(weight, 6);

    private static LinearExpression Excess(Optimisation.Model model, LinearExpression over)
    {
        if (model.Range(over) is var (least, most) && (most <= 0 || least >= 0))
        {
            return most <= 0 ? 0 : over;
        }

        var excess = model.NewInteger(0, (long)most);
        model.AddAtLeast(excess - over, 0);
        if (model.Hints.Count > 0)
        {
            model.Hint(excess, Math.Max(model.Hinted(over), 0));
        }

        return excess;
    }
}
