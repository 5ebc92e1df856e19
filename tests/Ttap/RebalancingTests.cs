using Railtakt.Events;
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
        var balanced = Rebalanced(problem, WithoutFirst(problem));
        var services = problem.Network.Services.Where(service => balanced.Holds(service.Runs));
        Assert.Equal(running, string.Join(' ', services.Select(service => service.Train.Id)));
        Assert.True(problem.IsValid(balanced));
    }

    [Fact]
    public void AtABusyStationTheWayBackIsFoundAmongAllOtherLinesAndOverManyTrains()
    {
        var others = Enumerable.Range(0, 20).SelectMany(line => new[] { $"to{line}: A 0, X{line} 9", $"from{line}: X{line} 20, A 29" });
        var ring = "ABCDEFG".Zip("BCDEFGZ", (from, to) => $"{from}{to}: {from} 30, {to} 40");
        var problem = ProblemOf(Tiny.Plan(["lost: Z 0, A 10", .. others, .. ring]), Options);
        var balanced = Rebalanced(problem, WithoutFirst(problem));
        var cancelled = problem.Network.Services.Where(service => !balanced.Holds(service.Runs));
        Assert.Equal("lost AB BC CD DE EF FG GZ", string.Join(' ', cancelled.Select(service => service.Train.Id)));
    }

    [Fact]
    public void ATrainThatIsWorthMoreThanItsVehiclesStays()
    {
        var problem = ProblemOf(Tiny.Plan("out: A 0, B 10", "back: B 20, A 30"), Options with { CancelWeight = new(1e9) });
        Assert.True(Rebalanced(problem, WithoutFirst(problem)).Holds(problem.Network.Services[1].Runs));
    }

    [Fact]
    public void OnRandomLinesItStaysValidAndNeverCostsMore()
    {
        var gains = 0;
        foreach (var seed in Enumerable.Range(0, 200))
        {
            var problem = ProblemOf(new RandomNetwork(seed).DrawLines(), Options);
            if (problem.ServiceCount > 0)
            {
                var unbalanced = WithoutFirst(problem);
                var balanced = Rebalanced(problem, unbalanced);
                Assert.True(problem.IsValid(balanced) && problem.Cost(balanced) <= problem.Cost(unbalanced), $"Seed {seed}.");
                gains += problem.Cost(balanced) < problem.Cost(unbalanced) ? 1 : 0;
            }
        }

        Assert.True(gains >= 20, $"Only {gains} gains.");
    }

    private static Schedule Rebalanced(Problem problem, Schedule unbalanced)
    {
        var incumbent = new Incumbent(problem, gap: 0, _ => { });
        incumbent.Offer(unbalanced);
        new Rebalancing(incumbent, new(Adjusting.Backend("cp-sat")) { WorkLimit = 1e6 }).Run();
        return incumbent.Best ?? unbalanced;
    }

    private static Schedule WithoutFirst(Problem problem)
    {
        var start = problem.Preferred.Clone();
        problem.ChoicesOf[0].ForEach(choice => start.Answers[choice] = false);
        return Mending.Mend(problem, start, (_, _, _) => { }) ?? throw new InvalidOperationException("It cannot be cancelled.");
    }

    // A rule keeps the first service from coming back.
    private static Problem ProblemOf(Plan plan, TtapOptions options)
    {
        var adjuster = new Adjuster(plan, options, new(Adjusting.Backend("cp-sat")));
        var network = adjuster.Build(Pairing.Inherited(plan, adjuster.Stretches)).Network;
        var lost = network.Services.Take(1).SelectMany(service => service.Legs).Select(leg => leg.Runs).Distinct();
        return new(network with { Requirements = network.Requirements.Add(new Quota("lost", "", [.. lost], AtMost: 0)) });
    }
}
