using Railtakt.Optimisation;

namespace Railtakt.Tests.OrTools;

public class SolverTests
{
    public static TheoryData<string> Backends => ["cp-sat", "scip"];

    [Theory]
    [MemberData(nameof(Backends))]
    public void FindsTheOptimumWithFractionalCoefficientsAndAConstant(string backend)
    {
        var model = new Model();
        LinearExpression x = model.NewInteger(0, 10), y = model.NewInteger(-5, 10);
        model.AddAtLeast((x * 0.5) + (y * 0.25), 2.1);
        model.AddAtMost(x - y, 3);
        model.Objective = (x * 1.5) + y + 100;
        var result = Adjusting.Backend(backend).Solve(model, new());
        Assert.Equal(Status.Optimal, result.Status);
        Assert.Equal([4, 1], result.Values.AsEnumerable());
        Assert.Equal(107, result.Bound, precision: 4);
    }

    [Theory]
    [MemberData(nameof(Backends))]
    public void ARowAppliesOnlyWhereItsLiteralsHold(string backend)
    {
        var model = new Model();
        var (x, one, other) = (model.NewInteger(0, 100), model.NewBoolean(), model.NewBoolean());
        model.AddAtLeast(x, 50, one, !other);
        model.AddRow(x, 20, 30, other);
        model.AddClause(one, other);
        model.Objective = x;
        var result = Adjusting.Backend(backend).Solve(model, new());
        Assert.Equal((20, true), (result[x], result[other]));
    }

    [Theory]
    [MemberData(nameof(Backends))]
    public void ACumulativeCountsOnlyPresentIntervals(string backend)
    {
        var model = new Model();
        var starts = Enumerable.Range(0, 4).Select(_ => (LinearExpression)model.NewInteger(0, 5)).ToList();
        var present = model.NewBoolean();
        model.AddCumulative([.. starts.Select(start => new Interval(start, start + 4)), new(0, 9, present)], limit: 2);
        model.Objective = LinearExpression.Sum(starts) + ((LinearExpression)(!present) * 100);
        Assert.Equal(108, model.Objective.ValueAt(Adjusting.Backend(backend).Solve(model, new()).Values));
    }

    [Theory]
    [MemberData(nameof(Backends))]
    public void ProvesInfeasibility(string backend)
    {
        var model = new Model();
        model.AddRow((LinearExpression)model.NewInteger(0, 9) * 2, 3, 3);
        Assert.Equal(Status.Infeasible, Adjusting.Backend(backend).Solve(model, new()).Status);
    }

    [Fact]
    public void OnlyScipTakesContinuousVariables()
    {
        var model = new Model();
        model.Objective = model.NewContinuous(0.5, 2);
        Assert.Equal(0.5, Adjusting.Backend("scip").Solve(model, new()).Values[0]);
        Assert.Contains("solver: scip", Assert.Throws<BadInputException>(() => Adjusting.Backend("cp-sat").Solve(model, new())).Message, StringComparison.Ordinal);
    }
}
