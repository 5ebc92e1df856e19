using Railtakt.Core.Checking;

namespace Railtakt.Tests.Core;

public sealed class MeasureCheckTests
{
    private static readonly Plan Planned = Tiny.Plan("ic IC: A 0, B 10-11, ~C 20, D 30, E 40", "r R: A 30, X 50, D 70").WithKm(30);

    [Theory]
    [InlineData("ic IC: A 0, ~X 20, D 40, E 50", null)]
    [InlineData("ic IC: A 0, ~X 5, D 30, E 40", "runs to X quicker than a train can")]
    [InlineData("ic IC: A 0, ~X 12, D 24, E 34", "is early, or more than 30min late, between D and E")]
    [InlineData("ic IC: A 0, ~X 20, D 61, E 71", "is early, or more than 30min late, between D and E")]
    [InlineData("ic IC: A 0, X 20", "cannot turn at X")]
    [InlineData("ic IC: A 0, ~B 11, ~C 20, D 30, E 40", null)]
    [InlineData("ic IC: A 0, B 10-11, C 21", null)]
    public void MeasuresAreHeldToTheirLimits(string train, string? fault) =>
        Assert.Equal(fault is null ? [] : [$"ic {fault}"], Faults(train, isAllowed: true));

    [Theory]
    [InlineData("ic IC: A 0, ~X 20, D 40, E 50", "may not be diverted")]
    [InlineData("ic IC: A 0, ~B 11, ~C 20, D 30, E 40", "cuts its stop at B")]
    [InlineData("ic IC: A 0, B 10-11, C 21", "cannot end at C")]
    [InlineData("ic IC: A 0, B 10-11, C 21-22, D 32, E 42", "may not stop at C")]
    public void ForbiddenMeasuresAreFaults(string train, string fault) => Assert.Equal([$"ic {fault}"], Faults(train, isAllowed: false));

    [Fact]
    public void ATrainCannotPassWhereItChangesDirection() => Assert.Equal(
        ["ic must stop at B to change direction"],
        Faults("ic IC: A 0, ~B 11, ~C 20, D 30, E 40", isAllowed: true, Planned with { Passages = [new("A", "B", "C", Reverses: true)] }));

    private static IEnumerable<string> Faults(string train, bool isAllowed, Plan? planned = null)
    {
        var plan = Planned.AdjustedTo(train);
        var rules = new MeasureRules(_ => isAllowed, _ => isAllowed, _ => isAllowed, Duration.Minutes(20));
        var adjustment = new Adjustment(planned ?? Planned, Duration.Minutes(10), ExistingConflicts.Keep) { Measures = rules };
        return Checker.Check(plan with { Adjustment = adjustment }).Select(conflict => conflict.Message);
    }
}
