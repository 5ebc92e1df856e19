using Railtakt.Ttap;
using Railtakt.Ttap.Heuristics;
using Railtakt.Ttap.Search;
using Railtakt.Ttap.Turnarounds;

namespace Railtakt.Tests.Ttap;

/// <summary>Small cases are proven before it gets a turn, so these call it directly.</summary>
public sealed class RebalancingTests
{
    private static readonly TtapOptions Options = Adjusting.ForTrains with { CancelWeight = new(1000), TrainSetWeight = new(1000) };

    [Theory]
    [InlineData("out: A 0, B 10|back: B 20, A 30|on: B 40, C 50|off: C 55, B 65", "on off")]
    [InlineData("out: A 0, B 10|next: B 20, C 30|last: C 40, A 50|on: B 35, D 45|off: D 50, B 60", "on off")]
    public void TheWayBackIsGivenUpTooAndNothingElse(string trains, string running)
    {
        var problem = ProblemOf(Tiny.Plan(trains.Split('|')), Options);
        var balanced = Rebalancing.Of(problem, WithoutFirst(problem));
        var services = problem.Network.Services.Where(service => balanced.Holds(service.Runs));
        Assert.Equal(running, string.Join(' ', services.Select(service => service.Train.Id)));
        Assert.True(problem.IsValid(balanced));
    }

    [Fact]
    public void ATrainThatIsWorthMoreThanItsVehiclesStays()
    {
        var problem = ProblemOf(Tiny.Plan("out: A 0, B 10", "back: B 20, A 30"), Options with { CancelWeight = new(1e9) });
        var unbalanced = WithoutFirst(problem);
        Assert.Same(unbalanced, Rebalancing.Of(problem, unbalanced));
    }

    [Fact]
    public void OnRandomLinesItStaysValidAndNeverCostsMore()
    {
        var gains = 0;
        foreach (var seed in Enumerable.Range(0, 200))
        {
            var problem = ProblemOf(new RandomNetwork(seed).DrawLines(), Options);
            if (Mending.Mend(problem, start: null, (_, _, _) => { }) is { } first && problem.ServiceCount > 0
                && Mending.Without(0, problem, first) is { } unbalanced)
            {
                var balanced = Rebalancing.Of(problem, unbalanced);
                Assert.True(problem.IsValid(balanced) && problem.Cost(balanced) <= problem.Cost(unbalanced), $"Seed {seed}.");
                gains += problem.Cost(balanced) < problem.Cost(unbalanced) ? 1 : 0;
            }
        }

        Assert.True(gains >= 20, $"Only {gains} gains.");
    }

    private static Schedule WithoutFirst(Problem problem) =>
        Mending.Without(0, problem, problem.Preferred) ?? throw new InvalidOperationException("It cannot be cancelled.");

    private static Problem ProblemOf(Plan plan, TtapOptions options)
    {
        var adjuster = new Adjuster(plan, options, new(Adjusting.Backend("cp-sat")));
        return new(adjuster.Build(Pairing.Inherited(plan, adjuster.Stretches)).Network);
    }
}
