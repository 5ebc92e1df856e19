using Railtakt.Engine.Running;

namespace Railtakt.Tests.Engine;

public class AllowanceTests
{
    // The run has 62 s, of which 2 are kept back. A limit of 0 stands for none.
    [Theory]
    [InlineData(new[] { 0, 0, 0 }, 0, 0, 20)]
    [InlineData(new[] { 0, 0, 0 }, 1, 10, 25)]
    [InlineData(new[] { 5, 0 }, 0, 0, 5)]
    [InlineData(new[] { 0, 5 }, 0, 0, 55)]
    [InlineData(new[] { 0, 600 }, 0, 0, 30)]
    [InlineData(new[] { 600 }, 0, 0, 60)]
    [InlineData(new[] { 5, 5 }, 1, 70, 0)]
    public void AStepHasItsOwnLimitOrAShareOfWhatIsLeft(int[] limits, int step, int elapsed, int seconds) =>
        Assert.Equal(new(TimeSpan.FromSeconds(seconds), null), For(limits, step, elapsed, isRepeatable: false));

    [Theory]
    [InlineData(0, 0, 52, 1)]
    [InlineData(1, 1, 59, 2)]
    [InlineData(1, 40, 20, 2)]
    public void InARepeatableRunItsOwnLimitIsWorkAndOnlyTheRunsIsTime(int step, int elapsed, int seconds, double work) =>
        Assert.Equal(new(TimeSpan.FromSeconds(seconds), work), For([4, 8], step, elapsed, isRepeatable: true));

    private static Allowance For(int[] limits, int step, int elapsed, bool isRepeatable) =>
        Allowance.For(step, [.. limits.Select(Duration? (limit) => limit == 0 ? null : new(limit))], new(62), TimeSpan.FromSeconds(elapsed), isRepeatable);
}
