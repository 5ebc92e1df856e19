using Railtakt.Core.Checking;
using Railtakt.Core.Editing;
using Railtakt.Robust;

namespace Railtakt.Tests.Robust;

public sealed class RobustTests : IDisposable
{
    private static readonly Plan OneTrain = Tiny.Plan("T: A 0, B 10-11, C 21");

    private readonly Workspace _files = new();

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 8)];

    public void Dispose() => _files.Dispose();

    // A minute lost on the first run is felt at two arrivals, and on the second at one.
    [Theory]
    [InlineData(2, 0, 2)]
    [InlineData(2, 60, 1)]
    [InlineData(2, 120, 0.5)]
    [InlineData(2, 180, 0)]
    [InlineData(1, 60, 0.5)]
    [InlineData(0.5, 0, 1)]
    [InlineData(0.5, 60, 0)]
    public void OneTrainGetsTheSupplementsThatTheBudgetDoesNotCover(double alpha, int betaSeconds, double minutes) =>
        Assert.Equal(minutes, Run(OneTrain, new() { Alpha = alpha, Beta = new(betaSeconds) }).Figure("supplement_min"), 6);

    [Theory]
    [InlineData(0.5, 1)]
    [InlineData(1.5, 2.5)]
    [InlineData(7, 3)]
    public void AGivenTimetableNeedsTheBudgetOfItsWorstCase(double alpha, double minutes)
    {
        var result = Run(OneTrain, new() { Goal = Goal.LeastBudget, Alpha = alpha });
        Assert.Equal((Status.Optimal, minutes), (result.Status, Math.Round(result.Figure("recovery_min"), 4)));
        Assert.Equal(OneTrain.Text(), result.Trains());
    }

    [Fact]
    public void ACirculationWithoutSlackCannotBeRepaired()
    {
        var plan = Tiny.Plan("Out: A 0, B 25", "Back: B 30, A 55").Turning("Out", "Back").Turning("Back", "Out");
        var result = Run(plan, new() { Goal = Goal.LeastBudget });
        Assert.Equal(Status.Infeasible, result.Status);
        Assert.StartsWith("No linear rule repairs this timetable", result.Notes[0], StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void EveryVertexOfTheUncertaintySetIsRepairedWithinTheBudget(int seed)
    {
        var (plan, options) = Drawn(seed);
        var timetable = Run(plan, options).Timetable();
        var guarantee = Assert.IsType<Guarantee>(timetable.Guarantee);
        foreach (var strengths in Vertices(guarantee.Disturbances.Length, options.Alpha))
        {
            var repaired = Repaired(timetable, guarantee.Disturbances.Zip(strengths).ToList());
            Assert.Empty(Checker.Check(repaired));
            Assert.InRange(repaired.Trains.Zip(timetable.Trains).Sum(pair => pair.First.Calls.Zip(pair.Second.Calls).Skip(1).Where(call => call.First.Stops).Sum(call => (call.First.Arrival - call.Second.Arrival).Seconds)), 0, options.Beta.Seconds);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void CuttingPlanesAgreeWithTheFullDual(int seed)
    {
        var (plan, options) = Drawn(seed);
        var start = Run(plan, options with { Beta = Duration.Zero, MaxOrders = 0 }).Timetable();
        Assert.Equal(Cost(Reformulation.Dual), Cost(Reformulation.Cuts), 6);

        double Cost(Reformulation reformulation)
        {
            var order = new Order(new(plan, options with { Reformulation = reformulation }), start);
            List<int>[] everywhere = [.. order.Setting.Disturbed.Select(_ => Enumerable.Range(0, order.Graph.Events.Length).ToList())];
            var planes = new CuttingPlanes(order, new(options.Alpha, options.Beta.Seconds), new(Adjusting.Backend("highs")));
            var found = Assert.IsType<RobustTimetable>(planes.Solve(everywhere, isWhole: true));
            Assert.True(planes.HasConverged);
            return found.Cost;
        }
    }

    [Fact]
    public void TheCheckerRefusesAFalseGuarantee()
    {
        var timetable = Run(Tiny.Plan("One: A 0, B 10", "Two: A 4, B 14"), new() { Goal = Goal.LeastBudget }).Timetable();
        var guarantee = Assert.IsType<Guarantee>(timetable.Guarantee);
        var first = guarantee.Disturbances[0];
        Assert.Contains("the budget is 59s", Fault(guarantee with { BetaSeconds = 59 }), StringComparison.Ordinal);
        Assert.Contains("needs 120s", Fault(guarantee with { Alpha = 2 }), StringComparison.Ordinal);
        Assert.Contains("the run between One and One", Fault(guarantee with { Disturbances = [first with { Delays = [] }] }), StringComparison.Ordinal);
        Assert.Contains("the headway between One and Two", Fault(guarantee with { BetaSeconds = 99, Disturbances = [first with { Delays = first.Delays.SetItem(first.End, 61) }] }), StringComparison.Ordinal);
        Assert.Null(timetable.ChangeTrains(train => train with { Type = "IC" }).Guarantee);

        string Fault(Guarantee claim) => Assert.Single(Checker.Check(timetable with { Guarantee = claim })).ToString();
    }

    [Fact]
    public void DisturbancesGoByPlaceTypeOrScript()
    {
        var (plan, minute) = (Tiny.Plan("Fast IC: A 0, ~B 5, C 10", "Slow R: A 20, B 26-27, C 33"), Duration.Minutes(1));
        _files.Write("net", plan);
        Assert.Equal(3, Disturbed(new RobustOptions().Disturbances[0]));
        Assert.Equal(5, Disturbed(new() { Runs = minute, Stops = minute }));
        Assert.Equal(2, Disturbed(new() { Runs = minute, At = ["A"] }));
        Assert.Equal(1, Disturbed(new() { Stops = minute, Types = ["R"] }));
        Assert.Equal(2, Disturbed(new() { Runs = minute, Factor = new(item => item.Train.Id == "Fast" ? 0.5 : 0, "") }));
        Assert.Equal(3, Attempt("disturbances: [{ runs: 1min, stops: 1min, between: [B, C] }]").Expect(0).Figure("disturbed"));
        Assert.Contains("s.yaml:2: no train has the type \"ICE\"", Attempt("disturbances: [{ runs: 1min, types: [ICE] }]").Expect(2).Error, StringComparison.Ordinal);

        Outcome Attempt(string options) => _files.Run($"network: net\nsteps: [{{ use: robust, {options} }}]", "--json");

        int Disturbed(DisturbanceOptions entry) => new Setting(plan, new() { Disturbances = [entry] }).Disturbed.Length;
    }

    [Theory]
    [InlineData(60, 6)]
    [InlineData(50, 5)]
    public void TheGridIsNoFinerThanTheInputsNeed(int disturbance, int step) =>
        Assert.Equal(step, new Setting(OneTrain, new() { Disturbances = [new() { Runs = new(disturbance) }] }).Network.Grid.Step.Seconds);

    [Fact]
    public void TheTradeOffHasEveryPairOfBudgets()
    {
        var result = Run(OneTrain, new() { Alpha = 2, Beta = Duration.Minutes(1), MoreAlphas = [1], MoreBetas = [Duration.Zero] });
        Assert.Equal(["1 | 0 | 2", "1 | 1 | 0.5", "2 | 0 | 2", "2 | 1 | 1"], result.Rows("trade-off", "alpha", "beta_min", "supplement_min").Order(StringComparer.Ordinal));
        Assert.Equal(2, Assert.Single(result.Charts.OfType<LineChart>()).Lines.Length);
        Assert.Equal(["B - C | C | arrival | 60"], result.Rows("recovery-rule", "place", "point", "event", "later_by_s"));
    }

    private static StepResult Run(Plan plan, RobustOptions options) => new RobustStep(options).On(plan, "highs", work: 2);

    private static (Plan Plan, RobustOptions Options) Drawn(int seed)
    {
        var random = new Random(seed);
        var plan = Designing.RandomLinePlan(random).ChangeTrains(train => train with { Calls = [.. train.Calls.Select(call => call with { MaxRun = null, MaxDwell = null })] });
        return (plan with { Period = Duration.Minutes(20) }, new()
        {
            Alpha = random.GetItems([1, 1.5, 2, 2.5], 1)[0],
            Beta = Duration.Minutes(random.Next(1, 7)),
            MaxOrders = 2,
            Disturbances = [new() { Runs = Duration.Minutes(1), Stops = new(random.Next(2) * 30) }],
        });
    }

    private static IEnumerable<double[]> Vertices(int count, double alpha) => count == 0 ? [[]] :
        from strength in new[] { 0, Math.Min(alpha, 1), alpha % 1 }.Distinct()
        from rest in Vertices(count - 1, alpha - strength)
        select (double[])[strength, .. rest];

    // The day as it would be run: longer least times, and each event as late as the rule says. Rounding down keeps all whole bounds.
    private static Plan Repaired(Plan timetable, List<(Disturbance Disturbance, double Strength)> day)
    {
        return timetable.ChangeTrains(train => train with
        {
            Calls =
            [
                .. from position in Enumerable.Range(0, train.Calls.Length)
                   let call = train.Calls[position]
                   let arrives = new CallEvent(train.Id, position, IsArrival: true)
                   let leaves = arrives with { IsArrival = false }
                   select call with
                   {
                       Arrival = call.Arrival + Late(position > 0 && call.Stops ? arrives : leaves),
                       Departure = call.Departure + Late(position < train.Calls.Length - 1 ? leaves : arrives),
                       MinRun = call.MinRun + Longer(arrives),
                       MinDwell = (call.MinDwell ?? call.Dwell) + Longer(leaves),
                       MaxRun = null,
                       MaxDwell = null,
                   },
            ],
        });

        Duration Late(CallEvent at) => new((int)Math.Floor(day.Sum(part => part.Strength * part.Disturbance.Delays.GetValueOrDefault(at)) + 0.0137));

        Duration Longer(CallEvent end) => new((int)day.Where(part => part.Disturbance.End == end).Sum(part => part.Strength * part.Disturbance.Extra.Seconds));
    }
}
