using Railtakt.ConflictResolver;
using Railtakt.ConflictResolver.Model;
using Railtakt.ConflictResolver.Resolving;
using Railtakt.ConflictResolver.Results;
using Railtakt.Core.Checking;
using Railtakt.Core.Periodic;
using Railtakt.Periodic;
using Railtakt.Pesp;

namespace Railtakt.Tests.ConflictResolver;

public class RandomCaseTests
{
    private static readonly int[][] AllTimes = [.. Designing.AllTimes(9, 5)];

    [Theory]
    [InlineData("dep", "01tf2t", "cp-sat")]
    [InlineData("dep", "00ff0f", "cp-sat")]
    [InlineData("ext", "21tt1t", "scip")]
    public void ConflictsAreMinimalAndCostsMatchBruteForce(string model, string code, string solver)
    {
        var (conflicts, optimal, resolved) = (0, 0, 0);
        var narrow = new LeewayOptions { LessMinutes = new(1), MoreMinutes = new(1) };
        var options = new ResolverOptions { Model = Enum.Parse<RelaxationModel>(model, ignoreCase: true), Enrichment = code, Syncs = narrow, Connections = narrow, MaxShift = Duration.Minutes(2) };
        foreach (var random in Enumerable.Range(0, 28).Select(seed => new Random(seed)))
        {
            var activities = Enumerable.Range(1, random.Next(6, 11)).Select(id => (id, Ends: Enumerable.Range(0, 5).OrderBy(_ => random.Next()).ToArray(), Lower: random.Next(2, 9), Kind: random.Next(5)))
                .Select(each => each.Kind > 2 ? new PeriodicActivity(each.Ends[0], each.Ends[1], 2, 7) { Id = each.id, Kind = ActivityKind.Headway }
                    : new(each.Ends[0], each.Ends[1], each.Lower, each.Lower + each.Kind) { Id = each.id, Kind = new[] { ActivityKind.Run, ActivityKind.Sync, ActivityKind.Transfer }[each.Kind] });
            var plan = Designing.Bare(9, 5, [.. activities]);
            var instance = new Instance(plan, options);
            var resolver = Run(instance, options, solver);
            foreach (var conflict in resolver.Conflicts.Append(resolver.Proof).OfType<FoundConflict>())
            {
                Assert.False(IsFeasible(conflict.Problem));
                Assert.All(conflict.Problem.Activities.Index(), activity => Assert.True(IsFeasible(conflict.Problem with { Activities = conflict.Problem.Activities.RemoveAt(activity.Index) })));
                conflicts++;
            }

            var supplements = new Supplements(instance, options);
            var (best, cost) = (AllTimes.Where(instance.Wide.Holds).Min(times => (double?)supplements.TotalCost(times)), resolver.Times is { } found ? supplements.TotalCost(found) : default(double?));
            var whole = new ResolveConflictsStep(options with { Method = Railtakt.ConflictResolver.Method.Whole }).On(plan, solver, work: 20);
            Assert.Equal((best, best is null ? Status.Infeasible : Status.Optimal), (whole.Objective, whole.Status));
            Assert.True(best is null ? resolver is { Times: null, Proof: not null } : cost >= best && resolver.Bound <= best + 1e-6, $"{cost} and {resolver.Bound} against {best}");
            Assert.True(resolver.Times is null || instance.Wide.Holds(resolver.Times));
            (resolved, optimal) = (resolved + (best > 0 ? 1 : 0), optimal + (best > 0 && cost == best ? 1 : 0));
        }

        Assert.True(conflicts > 20 && resolved > 10 && optimal > 0.75 * resolved, $"{conflicts} conflicts; {optimal} of {resolved} optimal");

        static bool IsFeasible(PeriodicProblem problem) => AllTimes.Any(problem.Holds);
    }

    [Fact]
    public void OnLinePlansWithPlatformsConflictsAreMinimalAndTheRelaxedPlanIsSolvable()
    {
        var (options, withHolds, resolved) = (new ResolverOptions { FromGivenTimes = false }, 0, 0);
        foreach (var random in Enumerable.Range(0, 20).Select(seed => new Random(seed)))
        {
            var plan = Designing.RandomLinePlan(random) with { Timing = Timing.Draft };
            plan = plan.Trains.Aggregate(plan, (wished, train) => random.Next(4) is var time ? wished.Wishing(ActivityKind.FixedTime, null, new(train.Id, 0, false), time, time) : wished);
            var instance = new Instance(plan, options);
            var solving = new Solving(new(Adjusting.Backend("scip")) { WorkLimit = 1000 });
            if (instance.Design.Obstacle() is not null)
            {
                continue;
            }

            var resolver = Run(instance, options, "cp-sat");
            if (resolver.Conflicts is [var first, ..])
            {
                var (activities, holds) = (first.Clash.Part.Activities, first.Clash.Part.Holds);
                Assert.False(IsFeasible(first.Clash.Part));
                Assert.All(activities, place => Assert.True(IsFeasible(new(activities.Remove(place), holds))));
                Assert.All(holds, place => Assert.True(IsFeasible(new(activities, holds.Remove(place)))));
                withHolds += holds.IsEmpty ? 0 : 1;
            }

            var whole = new ResolveConflictsStep(options with { Method = Railtakt.ConflictResolver.Method.Whole }).On(plan, work: 20);
            Assert.Equal((whole.Plan is null, whole.Plan is null), (resolver.Times is null, resolver.Proof is not null));
            if (resolver.Times is { } times)
            {
                var (cost, relaxed) = (new Supplements(instance, options).TotalCost(times), new RelaxedPlan(instance, options.Model, times).Build());
                Assert.InRange(whole.Objective ?? double.NaN, resolver.Bound - 1e-6, cost + 1e-6);
                Assert.Empty(Checker.Check(relaxed));
                Assert.Equal(Status.Optimal, new PespStep(new() { FromGivenTimes = false }).On(relaxed, work: 5).Status);
                resolved += cost > 0 ? 1 : 0;
            }

            bool? IsFeasible(Part part) => solving.IsFeasible(instance.Problem(part, place => instance.Original[place]), 100, out _);
        }

        Assert.True(withHolds > 2 && resolved > 8, $"{withHolds} conflicts over platforms, {resolved} resolved");
    }

    private static Resolver Run(Instance instance, ResolverOptions options, string solver)
    {
        var resolver = new Resolver(new(instance, new(instance, options)), new(instance, new(instance), []), options, new(Adjusting.Backend(solver)) { WorkLimit = 20 });
        resolver.Run(start: null);
        return resolver;
    }
}
