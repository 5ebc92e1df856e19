using Railtakt.Core.Editing;
using Railtakt.Ttap;
using Railtakt.Ttap.Districts;
using Railtakt.Ttap.Heuristics;
using Railtakt.Ttap.Learning;
using Railtakt.Ttap.Search;

namespace Railtakt.Tests.Ttap;

/// <summary>Small cases are solved before districts get a turn, so these call them and the order solver directly.</summary>
public class DistrictTests
{
    private const double Tolerance = 1e-3;

    private static readonly StepContext Context = new(Adjusting.Backend("cp-sat")) { WorkLimit = 1e6 };

    public static TheoryData<int> Batches => [.. Enumerable.Range(0, 4)];

    [Theory]
    [MemberData(nameof(Batches))]
    public void TheOrderSolverAndTheDistrictsAgreeWithBruteForce(int batch)
    {
        const int Seeds = 600;
        var verdicts = new List<Verdict>();
        foreach (var seed in Enumerable.Range(70_000 + (batch * Seeds), Seeds))
        {
            var (plan, options) = Lines(seed);
            verdicts.Add(Judge(plan, options, seed, checks: 3000));
        }

        Assert.InRange(verdicts.Count(verdict => verdict.IsByBruteForce), 0.9 * Seeds, Seeds);
        AssertMostlyTight(verdicts, fewestCostly: Seeds / 4);
    }

    [Theory]
    [MemberData(nameof(Batches))]
    public void ACrowdOfTurningTrainsIsRuledOutOnlyForThePartnersThatWouldCauseIt(int batch)
    {
        const int Seeds = 100;
        var verdicts = new List<Verdict>();
        foreach (var seed in Enumerable.Range(110_000 + (batch * Seeds), Seeds))
        {
            var random = new RandomNetwork(seed);
            var plan = random.DrawCrowdedTurns();
            var options = Options(random) with { MaxDelay = Duration.Minutes(random.Pick(1, 2, 5)) };
            verdicts.Add(Judge(plan, options, seed, checks: 1000));
        }

        AssertMostlyTight(verdicts, fewestCostly: Seeds / 2);
    }

    [Theory]
    [MemberData(nameof(Batches))]
    public void DetoursThatShareALineAgreeWithBruteForce(int batch)
    {
        const int Seeds = 150;
        var handingOver = 0;
        var verdicts = new List<Verdict>();
        foreach (var seed in Enumerable.Range(120_000 + (batch * Seeds), Seeds))
        {
            var (plan, options) = TwoDetours(seed);
            var problem = ProblemOf(plan, options);
            var solved = problem.Cost(Optimum(problem, seed));
            var least = new DetourBruteForce(plan, options).LeastCost(ceiling: solved + 1);
            Assert.True(Math.Abs(solved - least) < Tolerance, $"Seed {seed}: {solved}, not {least}.");
            var (bound, districts) = RunDistricts(problem, least, seed);
            verdicts.Add(new(least, IsTight: bound >= least - Tolerance));
            handingOver += districts.Any(district => district.Handovers > 0) ? 1 : 0;
        }

        AssertMostlyTight(verdicts, fewestCostly: Seeds);
        Assert.True(handingOver >= Seeds / 4, $"Only {handingOver} draws with a handover.");
    }

    [Theory]
    [MemberData(nameof(Batches))]
    public void TheBoundHoldsWhereDistrictsHandPricesOver(int batch)
    {
        const int Seeds = 150;
        var handingOver = 0;
        foreach (var seed in Enumerable.Range(100_000 + (batch * Seeds), Seeds))
        {
            var random = new RandomNetwork(seed);
            var drawn = random.DrawWithDetours();
            var second = drawn.Trains[0].Shifted(Duration.Minutes(random.Pick(3, 5, 8))) with { Id = "second" };
            var plan = drawn with { Trains = drawn.Trains.Add(second) };
            var problem = ProblemOf(plan, Options(random) with { MaxDelay = Duration.Minutes(random.Pick(2, 4)) });
            var (_, districts) = RunDistricts(problem, problem.Cost(Optimum(problem, seed)), seed);
            handingOver += districts.Any(district => district.Handovers > 0) ? 1 : 0;
        }

        Assert.True(handingOver >= Seeds / 10, $"Only {handingOver} draws with a handover.");
    }

    [Theory]
    [MemberData(nameof(Batches))]
    public void TheyAgreeWithTheWholeModelOnLargerNetworksWithDetours(int batch)
    {
        const int Seeds = 60;
        var verdicts = new List<Verdict>();
        var detours = 0;
        foreach (var seed in Enumerable.Range(80_000 + (batch * Seeds), Seeds))
        {
            var random = new RandomNetwork(seed);
            var plan = random.DrawWithDetours();
            var options = Options(random) with { MaxDelay = Duration.Minutes(random.Pick(2, 4)) };
            var problem = ProblemOf(plan, options);
            var least = LeastByWholeModel(problem);
            var optimum = Optimum(problem, seed);
            Assert.True(Math.Abs(problem.Cost(optimum) - least) < Tolerance, $"Seed {seed}: {problem.Cost(optimum)}, not {least}.");
            verdicts.Add(new(least, IsTight(problem, least, seed)));
            detours += problem.AllServices.Where(problem.IsRerouted)
                .Count(service => optimum.Holds(problem.Network.Services[service].Runs));
        }

        AssertMostlyTight(verdicts, fewestCostly: Seeds / 2);
        Assert.True(detours >= Seeds / 6, $"Only {detours} detours.");
    }

    [Theory]
    [MemberData(nameof(Batches))]
    public void OnRealDaysTheBoundHoldsWithTrainsOutsideTheModel(int batch)
    {
        const int Seeds = 60;
        var verdicts = new List<Verdict>();
        foreach (var seed in Enumerable.Range(90_000 + (batch * Seeds), Seeds))
        {
            var random = new RandomNetwork(seed);
            var plan = random.OnADay(random.Draw(mostTrains: 7, mostLegs: 5) with { Turnarounds = [] }, minutes: 30);
            var options = Options(random) with { MaxDelay = Duration.Minutes(3), Method = Method.Whole };
            var least = plan.Adjust(options).Objective ?? double.NaN;
            verdicts.Add(new(least, IsTight(ProblemOf(plan, options), least, seed)));
        }

        AssertMostlyTight(verdicts, fewestCostly: Seeds / 4);
    }

    [Fact]
    public void ASolveThatIsCutShortProvesNothingAndGoesOnFromWhereItWas()
    {
        var interrupted = 0;
        foreach (var seed in Enumerable.Range(95_000, 40))
        {
            var random = new RandomNetwork(seed);
            var problem = ProblemOf(random.DrawWithDetours(), Options(random) with { MaxDelay = Duration.Minutes(4) });
            var solver = new OrderSolver(Everything(problem));
            var answer = solver.Run(allowance: 0, Context);
            for (; answer.Bound is null; interrupted++)
            {
                answer = solver.Run(allowance: 0, Context);
            }

            Assert.Equal(problem.Cost(Optimum(problem, seed)), new Ledger(problem).Certain + answer.Bound.Value, Tolerance);
        }

        Assert.True(interrupted > 0);
    }

    [Theory]
    [InlineData(70_845)]
    [InlineData(71_945)]
    public void ACrowdThatHasOnlyOneWayOutStaysParted(int seed)
    {
        var (plan, options) = Lines(seed);
        var problem = ProblemOf(plan, options);
        Assert.Equal(LeastByWholeModel(problem), problem.Cost(Optimum(problem, seed)), Tolerance);
    }

    internal static (Plan Plan, TtapOptions Options) Lines(int seed)
    {
        var random = new RandomNetwork(seed);
        var drawn = random.DrawLines();
        var plan = drawn with { Norms = drawn.Norms with { TerminalTime = Duration.Zero, ShuntTime = Duration.Minutes(1) } };
        return (plan, Options(random) with { MaxDelay = Duration.Minutes(random.Pick(1, 1, 2)) });
    }

    private static (Plan Plan, TtapOptions Options) TwoDetours(int seed)
    {
        var random = new RandomNetwork(seed);
        var others =
            from index in Enumerable.Range(0, random.Pick(2, 3, 4))
            let leg = random.Pick("AB", "AB", "BZ", "BZ", "ZB", "AC", "CZ")
            let start = random.Pick([.. Enumerable.Range(0, 16)])
            select $"P{index} R: {leg[0]} {start}, {leg[1]} {start + random.Pick(6, 7, 8)}";
        var second = random.Pick(2, 3, 4, 5, 6, 8);
        var plan = FreightTests.Detours([$"G freight: A {second}, Z {second + 10}", .. others]).WithTracks(random.Pick(1, 2, 2));
        var options = Adjusting.Free with
        {
            MaxDelay = Duration.Minutes(random.Pick(2, 3)),
            CancelWeight = new(random.Pick(1500, 4000)),
            Freight = FreightTests.Rules with { Routes = 2, MaxDelay = Duration.Minutes(2), StopWeight = new(random.Pick(0, 200)) },
        };
        return (plan, options);
    }

    // Brute force would take minutes on a few draws. The whole model judges those.
    private static Verdict Judge(Plan plan, TtapOptions options, int seed, int checks)
    {
        var problem = ProblemOf(plan, options);
        var solved = problem.Cost(Optimum(problem, seed));
        var tried = new FreeBruteForce(plan, options).LeastCostWithin(checks, ceiling: solved + 1);
        var least = tried ?? LeastByWholeModel(problem);
        Assert.True(Math.Abs(solved - least) < Tolerance, $"Seed {seed}: {solved}, not {least}.");
        return new(least, IsTight(problem, least, seed)) { IsByBruteForce = tried is not null };
    }

    private static double LeastByWholeModel(Problem problem)
    {
        var whole = new Incumbent(problem, gap: 0, _ => { });
        WholeSearch.Run(whole, Context);
        return whole.Cost;
    }

    private static TtapOptions Options(RandomNetwork random) => Adjusting.ForTrains with
    {
        CancelWeight = new(random.Pick(1e6, 20_000, 900)),
        UnpairedWeight = new(random.Pick(0, 100, 2e5)),
        ShortTurning = random.Pick(TurningFreedom.Fixed, TurningFreedom.AtClosures, TurningFreedom.Flexible, TurningFreedom.Flexible),
        LongerStops = random.Pick(true, true, false),
        ExistingConflicts = random.Pick(ExistingConflicts.Keep, ExistingConflicts.Resolve),
        Freight = new() { StopWeight = new(random.Pick(0, 50)), ReversalWeight = new(100) },
    };

    internal static Problem ProblemOf(Plan plan, TtapOptions options)
    {
        var adjuster = new Adjuster(plan, options, Context);
        return new(adjuster.Build(Railtakt.Ttap.Turnarounds.Pairing.Inherited(plan, adjuster.Stretches)).Network);
    }

    private static Question Everything(Problem problem)
    {
        var services = problem.AllServices.ToHashSet();
        var shares = Shares.Of(problem, services);
        var first = First(problem);
        var rows = problem.AllRequirements.Where(index => !problem.IsOwn[index]).Select(index => problem.Requirements[index]);
        return new(problem, services, [.. rows], problem.Preferred, first, [(shares, 0)], shares.CostOf(first, problem.Prices));
    }

    private static Schedule First(Problem problem) =>
        Mending.Mend(problem, start: null, (_, _, _) => { }) ?? throw new InvalidOperationException("No first schedule.");

    internal static Schedule Optimum(Problem problem, int seed)
    {
        var answer = new OrderSolver(Everything(problem) with { SeeksProof = seed % 2 == 0 }).Run(double.PositiveInfinity, Context);
        Assert.True(answer is { Bound: not null, Best: { } best } && problem.IsValid(best), $"Seed {seed}: no valid optimum.");
        return answer.Best;
    }

    private static bool IsTight(Problem problem, double least, int seed) => RunDistricts(problem, least, seed).Bound >= least - Tolerance;

    // To their end, from a poor incumbent.
    private static (double Bound, HashSet<District> Districts) RunDistricts(Problem problem, double least, int seed)
    {
        var solved = new HashSet<District>();
        var incumbent = new Incumbent(problem, gap: 0, _ => { });
        incumbent.Offer(First(problem));
        var districts = new SplitBound(incumbent, Context);
        for (var solves = 0; districts.Reserve(takesDetours: true) is { } attempt; solves++)
        {
            districts.Solve(attempt, new(seed));
            solved.Add(attempt.District);
            if (solves % 2 == 0 && districts.Propose() is var (overlaid, _))
            {
                Adoption.BySolving(incumbent, overlaid, allowance: 1, Context);
            }

            Assert.True(solves < 1000, $"Seed {seed}: the districts come to no end.");
        }

        Assert.True(incumbent.Bound <= least + Tolerance, $"Seed {seed}: a bound of {incumbent.Bound} for {least}.");
        Assert.True(incumbent.Best is { } best && problem.IsValid(best), $"Seed {seed}: a faulty incumbent.");
        return (incumbent.Bound, solved);
    }

    private static void AssertMostlyTight(List<Verdict> verdicts, int fewestCostly)
    {
        var costly = verdicts.FindAll(verdict => verdict.Least > 0);
        var tight = costly.Count(verdict => verdict.IsTight);
        Assert.True(costly.Count >= fewestCostly && tight >= 0.6 * costly.Count, $"{tight} tight of {costly.Count}.");
    }

    private sealed record Verdict(double Least, bool IsTight)
    {
        public bool IsByBruteForce { get; init; }
    }
}
