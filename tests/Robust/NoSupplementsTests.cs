using Railtakt.Core.Checking;
using Railtakt.Core.Editing;
using Railtakt.Robust;

namespace Railtakt.Tests.Robust;

public class NoSupplementsTests
{
    private const int PeriodMinutes = 12;

    private static readonly RobustOptions Options = new() { Goal = Goal.NoSupplements, TimeStep = Duration.Minutes(1) };

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 8)];

    [Fact]
    public void TrainsMoveApartSoThatOnesDelayDoesNotReachTheOther()
    {
        var close = Tiny.Plan("One: A 0, B 10", "Two: A 3, B 13");
        Assert.Equal(2, Run(close, Options with { Goal = Goal.LeastBudget }).Objective ?? 0, 4);
        var result = Run(close, Options with { MoreAlphas = [2] });
        Assert.Equal(["1 | 0 | 1", "2 | 0 | 2"], result.Rows("trade-off", "alpha", "supplement_min", "recovery_min"));
    }

    [Fact]
    public void WithNoTimeLeftASmallerAlphaPricesTheLargerOnesRuleForItself()
    {
        var plan = Tiny.Plan("One: A 0, B 10", "Two: A 3, B 13");
        var larger = new RobustSearch(new(plan, Options), new(2, double.PositiveInfinity), new(Adjusting.Backend("highs")) { WorkLimit = 1 });
        larger.DesignWithoutSupplements([]);
        var smaller = new RobustSearch(new(plan, Options), new(1, double.PositiveInfinity), new(Adjusting.Backend("highs")) { Stop = new(canceled: true) });
        smaller.DesignWithoutSupplements([Assert.IsType<RobustTimetable>(larger.Best)]);
        Assert.Equal((2, 1), (Math.Round(larger.Best.Cost, 4), Math.Round(smaller.Best?.Cost ?? 0, 4)));
    }

    [Fact]
    public void ItSaysWhenTrainsMustWaitForEachOther()
    {
        // They can cross only at B, and each must stand there for the crossing margin.
        var plan = Tiny.Plan("Up: A 0, B 5-6, C 11", "Down: C 0, B 5-6, A 11").WithTracks(1) with { Period = Duration.Minutes(16), Norms = new() { Crossing = Duration.Minutes(2) } };
        Assert.NotNull(Run(plan, Options with { Goal = Goal.Timetable }).Plan);
        var result = Run(plan, Options);
        Assert.Null(result.Plan);
        Assert.StartsWith("No timetable without supplements", Assert.Single(result.Notes), StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void NoTimetableWithoutSupplementsNeedsLess(int seed)
    {
        var random = new Random(seed);
        string[] ways = ["A 0, B 2-3, C 5", "A 0, ~B 2, C 4", "A 0, B 2", "B 0, C 3", "C 0, B 2-3, A 5"];
        var plan = Tiny.Plan([.. Enumerable.Range(1, 3).Select(number => $"T{number}: {ways[number == 1 ? 0 : random.Next(ways.Length)]}")]) with
        {
            Period = Duration.Minutes(PeriodMinutes),
            Norms = new() { Headway = Duration.Minutes(3) },
        };
        var options = Options with { Alpha = random.GetItems([1, 1.5, 2], 1)[0] };
        var measured =
            from shifts in Designing.AllTimes(PeriodMinutes, plan.Trains.Length)
            let timetable = plan.ChangeTrains(train => train.Shifted(Duration.Minutes(shifts[plan.Trains.IndexOf(train)])))
            where Checker.Check(timetable).Count == 0
            select Run(timetable, options with { Goal = Goal.LeastBudget }).Objective;
        var result = Run(plan, options);
        Assert.Equal(measured.Min() ?? double.NaN, result.Objective ?? 0, 3);
        Assert.Equal(0, result.Figure("supplement_min"));
    }

    private static StepResult Run(Plan plan, RobustOptions options) => new RobustStep(options).On(plan, "highs", work: 2);
}
