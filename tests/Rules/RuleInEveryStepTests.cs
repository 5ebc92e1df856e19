using Railtakt.ConflictResolver;
using Railtakt.Core.Checking;
using Railtakt.Core.Dated;
using Railtakt.Core.Editing;
using Railtakt.Core.Periodic;
using Railtakt.Core.Rules;
using Railtakt.Fpesp;
using Railtakt.Periodic;
using Railtakt.Pesp;
using Railtakt.Robust;
using Railtakt.Spot;
using Railtakt.Ttap;
using Railtakt.Ttap.Objective;

namespace Railtakt.Tests.Rules;

public sealed class RuleInEveryStepTests
{
    private static readonly string[] Steps = ["pesp", "spot", "pot", "resolve-conflicts", "robust", "fpesp"];

    private static readonly Dictionary<string, IOperatingRule> Rules = new()
    {
        ["headway"] = TestRules.Headway("A-B", 12),
        ["connection"] = TestRules.Connection("Z", "X", "B", 4),
        ["pin"] = TestRules.Leaves("X", "B", 14),
        ["bridge"] = TestRules.Bridge("B-C", 10, 15),
        ["long stop"] = TestRules.LongStop("B", 3),
        ["any connection"] = TestRules.AnyConnection("C", "B", "C", 8, 10),
        ["few turns"] = TestRules.FewTurns("C", 1, within: 20),
        ["level crossing"] = TestRules.LevelCrossing("B", each: 5, most: 9, within: 60),
    };

    public static TheoryData<string, string> StepsAndRules => [.. Steps.SelectMany(_ => Rules.Keys, (step, rule) => (step, rule))];

    public static TheoryData<string> DesigningSteps => [.. Steps];

    private static Plan Corridor => Tiny.Plan("X: A 0, B 10-11, C 20", "Y: A 5, B 15-16, C 25", "Z: C 0, B 10-11, A 20")
        .WithPlatforms("B", 3).Carrying("A-C 100", "C-A 50");

    [Theory]
    [MemberData(nameof(StepsAndRules))]
    public void ARuleThatTheGivenTimesBreakHoldsAfterTheStepWithAllTrains(string step, string rule)
    {
        Assert.NotEmpty(Rules[rule].Check(Corridor));
        Assert.Equal(3, StepOf(step, []).Under(Corridor, Rules[rule], work: 0.05).Timetable().Trains.Length);
    }

    // Wishes put Y early in the hour and X late, so that Y follows X only in the next one.
    [Theory]
    [MemberData(nameof(DesigningSteps))]
    public void ABarePrecedenceHoldsAsItIsWrittenAndALaterAdjustmentHasNothingToMend(string step)
    {
        var plan = Tiny.Plan("X: A 0, B 10", "Y: B 12, C 22", "Z: C 50, D 65").Carrying("A-C 100", "C-D 10")
            .Wishing(ActivityKind.FixedTime, null, new("X", 0, IsArrival: false), 40, 45)
            .Wishing(ActivityKind.FixedTime, null, new("Y", 0, IsArrival: false), 0, 5);
        ImmutableArray<IOperatingRule> rules = [TestRules.After("X", "Y", 5), TestRules.ArrivesBy("Z", 20)];
        StepContext context = new(Adjusting.Backend(step == "robust" ? "highs" : "cp-sat")) { WorkLimit = 0.05, Rules = rules };
        var timetable = StepOf(step, []).Run(plan, context with { Rules = [.. rules.Select(rule => new StepRule(rule))] }).Timetable();
        Assert.Empty(Checker.Check(timetable, rules));
        Assert.InRange((timetable.Trains[1].Calls[0].Departure - timetable.Trains[0].Calls[1].Arrival).Seconds, 5 * 60, 15 * 60);
        Assert.InRange(timetable.Trains[2].Calls[1].Arrival.Seconds, 15 * 60, 20 * 60);
        Assert.Equal(0, new TtapStep(new() { Objective = Railtakt.Ttap.Aim.Trains }).Run(timetable, context).Objective);
    }

    [Theory]
    [InlineData("{ use: connection, from: X, to: Far, at: C }", "connection from X to Far at C")]
    [InlineData("{ use: must-run, train: Far }", "must-run of Far")]
    [InlineData("{ use: pin, train: X, at: C, arrival: 0:20 }", "pin of X at C")]
    [InlineData("{ file: far.csx }", "Far")]
    public void ARuleBeyondACorridorIsLeftOutWithANoteAndOneInsideHolds(string rule, string name)
    {
        using var work = new Workspace();
        work.Write("net", Tiny.Plan("X: A 0, B 10-11, C 20", "Y: A 5, B 15", "Far: C 25, D 35"));
        work.Write("far.csx", """
            class Far : PlainRule
            {
                public override IEnumerable<Requirement> Require(EventNetwork network) =>
                    [new Quota("far", "", [network.Services.Single(service => service.Train.Id == "Far").Runs], AtLeast: 1)];
            }
            """);
        var outcome = work.Run($$"""
            network: net
            operating_rules: [{{rule}}, { use: pin, train: Y, at: A, departure: 0:33 }]
            steps: [{ use: fpesp, corridor: [A, B], feedback_rounds: 0, polish: no }, ttap]
            """).Expect(0);
        Assert.Contains($"The step fpesp leaves out the rule {name}, ", outcome.ErrorLines[0]);
        Assert.Contains("0:33", work.Read("out/timetable.csv"));
    }

    [Fact]
    public void RulesThatHoldOneByOneButNotTogetherAreNamedBeforeAnyStepRuns()
    {
        using var work = new Workspace();
        work.Write("net", Tiny.Plan("X: A 0, B 10", "Y: B 12, C 22"));
        work.Write("after.csx", Bare("After", "legs[0].Arrival.Time + Duration.Minutes(5), legs[1].Departure.Time"));
        work.Write("by.csx", Bare("By", "legs[1].Arrival.Time, Moment.At(new(1800))"));
        var outcome = work.Run("network: net\noperating_rules: [{ file: after.csx }, { file: by.csx }]\nsteps: [pesp]");
        Assert.Contains("The step pesp may miss the set of rules", outcome.ErrorLines[0]);

        static string Bare(string name, string moments) => $$"""
            class {{name}} : PlainRule
            {
                public override IEnumerable<Requirement> Require(EventNetwork network)
                {
                    var legs = network.Legs.ToList();
                    return [new Ordering("bare", "", [], [new([Precedence.Of({{moments}})])])];
                }
            }
            """;
    }

    // A wish needs four more minutes of one train, at either of its two stops.
    [Theory]
    [MemberData(nameof(DesigningSteps))]
    public void ATermMovesTheLostTimeBehindTheArrivalThatItPrices(string step)
    {
        var plan = Tiny.Plan("X: A 0, B 10-15, C 20-21, D 30").Carrying("A-B 100", "A-D 1")
            .Wishing(ActivityKind.Sync, new("X", 0, IsArrival: false), new("X", 3, IsArrival: true), 30, 30)
            .ChangeTrains(train => train with { Calls = train.Calls.SetItem(1, train.Calls[1] with { MinDwell = Duration.Minutes(1) }) });
        var term = new DelayTerm(new() { At = new("C"), Weight = new(1000) });
        var calls = StepOf(step, [term]).On(plan, step == "robust" ? "highs" : "cp-sat", work: 0.05).Timetable().Trains[0].Calls;
        Assert.InRange(calls[1].Dwell.Seconds, 60, 120);
    }

    [Fact]
    public void PotCancelsNeitherTheTrainThatARuleNeedsNorTheOneThatATermPrices()
    {
        var plan = Tiny.Plan("X IC: A 0, B 10", "Y R: A 30, B 40", "Z R: B 0, C 10").Carrying("A-B 100");
        StepContext context = new(Adjusting.Backend("cp-sat")) { WorkLimit = 0.1, Rules = [TestRules.FewTurns("B", 1, within: 60)] };
        foreach (var (train, type) in new[] { ("X", "IC"), ("Y", "R") })
        {
            var needed = new PotStep(new()).Run(plan, context with { Rules = context.Rules.Add(TestRules.MustRun(train)) });
            var priced = new PotStep(new() { ObjectiveTerms = [new CancellationTerm(new() { Type = type })] }).Run(plan, context);
            Assert.All([needed, priced], result => Assert.Equal([train, "Z"], result.Timetable().Trains.Select(one => one.Id.Value)));
        }
    }

    [Fact]
    public void TheResolverNamesTheRuleAndRelaxesTheWish()
    {
        var plan = Tiny.Plan("X: A 0, B 10", "Y: A 5, B 15")
            .Wishing(ActivityKind.Sync, new("X", 0, IsArrival: false), new("Y", 0, IsArrival: false), 5, 5);
        var result = new ResolveConflictsStep(new()).Under(plan, TestRules.Headway("A-B", 7));
        Assert.Contains("rule \"headway\" | Y leaves A 7 min to 53 min after X leaves", result.Rows("clashes", "kind", "requirement"));
        Assert.Equal(["sync wish | 120"], result.Rows("relaxations", "kind", "change_s"));
    }

    [Fact]
    public void ALocalHeadwayCountsInStabilityAndInTheGuaranteeAsTheNormWould()
    {
        var plan = Tiny.Plan("X: A 0, B 8", "Y: A 7, B 15");
        var (rule, byNorm) = (TestRules.Headway("A-B", 7), plan with { Norms = new() { Headway = Duration.Minutes(7) } });
        var stability = new StabilityStep(new()).Under(plan, rule);
        Assert.Equal(14, stability.Figure("cycle_time_min"));
        Assert.Equal(new StabilityStep(new()).On(byNorm).Figure("delay_impact"), stability.Figure("delay_impact"));
        Assert.Contains("headway", stability.Rows("critical-circuit", "then"));

        // Two minutes that X loses make Y as late.
        Assert.Equal(4, LeastBudget.Under(plan, rule).Objective ?? 0, 3);
        Assert.Contains(Checker.Check(LeastBudget.On(plan, "highs").Timetable(), rule), conflict => conflict.Rule == "guarantee");
    }

    [Theory]
    [InlineData(10)]
    [InlineData(31)]
    [InlineData(55)]
    public void ALongestWaitPassesNoDelayOn(int most)
    {
        var plan = Tiny.Plan("X: A 0, B 10", "Y: B 15, C 25");
        var graph = new PrecedenceGraph(plan, [TestRules.Window("X", "Y", 4, most)]);
        Assert.Equal([(240, 60)], graph.Waits.Where(wait => wait.Rule is not null).Select(wait => (wait.Least, wait.Slack)));
    }

    [Fact]
    public void PotKeepsTheFeederWhereAnotherTrainThanTheCancelledOneCanConnect()
    {
        var plan = Tiny.Plan("F: A 0, B 10", "G: B 15, C 25", "H: B 40, C 50, D 55", "K: E 0, C 5").Carrying("A-B 100", "E-C 100");
        ImmutableArray<IOperatingRule> rules =
            [TestRules.FewTurns("C", 1, within: 60), TestRules.MustRun("K"), TestRules.AnyConnection("A", "B", "C", 3, 8)];
        var result = new PotStep(new()).Run(plan, new(Adjusting.Backend("cp-sat")) { WorkLimit = 0.1, Rules = rules });
        Assert.Equal(["F", "H", "K"], result.Timetable().Trains.Select(train => train.Id.Value));
        Assert.Empty(Checker.Check(result.Timetable(), rules));
    }

    // The two are planned a minute apart, which no design can keep.
    [Theory]
    [InlineData("[pesp, ttap]", 0, "makes the planned times")]
    [InlineData("[pesp]", 1, "infeasible")]
    public void PinsWithoutTimesBindADesignUnlessTheyAreMeantForALaterAdjustment(string steps, int status, string said)
    {
        using var work = new Workspace();
        work.Write("net", Tiny.Plan("X: A 0, B 10", "Y: A 1, B 11"));
        var outcome = work.Run($"network: net\noperating_rules: [{{ use: pin, train: X }}, {{ use: pin, train: Y }}]\nsteps: {steps}");
        Assert.Contains(said, outcome.Expect(status).Error + outcome.Out);
    }

    [Fact]
    public void TrainsThatNameOneTrackFollowEachOtherAsAtOnePlatform()
    {
        var plan = Tiny.Plan("X: A 0, B 8-11, C 20", "Y: D 4, B 12-15, E 25");
        var named = plan.WithPlatforms("B", 2).ChangeTrains(train => train with
        {
            Calls = train.Calls.SetItem(1, train.Calls[1] with { Columns = Columns.None.With("track", "2") }),
        });
        var (stability, single) = (new StabilityStep(new()), plan.WithPlatforms("B", 1));
        Assert.Equal(8, stability.On(named).Figure("cycle_time_min"));
        Assert.Equal(stability.On(single).Figure("delay_impact"), stability.On(named).Figure("delay_impact"));
        Assert.Equal(LeastBudget.On(single, "highs").Objective ?? 0, LeastBudget.On(named, "highs").Objective ?? -1, 3);
    }

    [Fact]
    public void WhatLateTrainsCannotKeepIsSaidBeforeAnyStepRuns()
    {
        using var work = new Workspace();
        work.Write("net", Tiny.Plan("X: A 0, B 10"));
        var outcome = work.Run("network: net\noperating_rules: [{ use: pin, train: X }]\nsteps: [stability]").Expect(0);
        Assert.Contains("The step stability counts the rule pin without its times by the clock", outcome.ErrorLines[0]);

        var scripted = work.Run("network: net\noperating_rules: [{ use: pin, train: X }]\nsteps: [{ script: Plan }, stability]").Expect(0);
        Assert.Contains("The step stability counts the rule pin without", scripted.Out);
    }

    private static RobustStep LeastBudget => new(new() { Goal = Goal.LeastBudget, Disturbances = TwoMinutes });

    private static DisturbanceOptions[] TwoMinutes => [new() { Runs = Duration.Minutes(2) }];

    private static IStep StepOf(string name, IObjectiveTerm[] terms) => name switch
    {
        "pesp" => new PespStep(new() { ObjectiveTerms = terms }),
        "spot" => new SpotStep(new() { ObjectiveTerms = terms }),
        "pot" => new PotStep(new() { ObjectiveTerms = terms }),
        "resolve-conflicts" => new ResolveConflictsStep(new() { ObjectiveTerms = terms }),
        "robust" => new RobustStep(new() { ObjectiveTerms = terms, Disturbances = TwoMinutes, Beta = Duration.Hours(1) }),
        _ => new FpespStep(new() { ObjectiveTerms = terms }),
    };
}
