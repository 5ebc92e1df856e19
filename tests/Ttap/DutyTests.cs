using Railtakt.Core.Dated;
using Railtakt.Core.Editing;
using Railtakt.Ttap.Duties;

namespace Railtakt.Tests.Ttap;

public sealed class DutyTests
{
    private static readonly Plan Shuttle = Tiny.Plan("a: A 600, B 610-611, C 620-621, D 630", "b: D 640, C 649-650, B 659-660, A 670")
        .WithKm(10).OnADay();

    [Fact]
    public void TheSetsAreTheFewestThatKeepTheStatedLinks()
    {
        for (var seed = 0; seed < 500; seed++)
        {
            var random = new Random(seed);
            var plan = Tiny.Plan([.. Enumerable.Range(0, 8).Select(number => RandomTrain(number, random))]).OnADay();
            var trains = plan.Trains.OrderBy(train => train.Calls[0].Departure).ToList();
            var link = trains.SelectMany(_ => trains, (one, next) => (one, next))
                .Where(pair => CanFollow(pair.one, pair.next)).Take(seed % 2);
            plan = plan with { Turnarounds = [.. link.Select(pair => new Turnaround(pair.one.Id, pair.next.Id, Shunted: false))] };
            var duties = new Rostering(plan, plan).With([]).ConvertAll(duty => duty.Trips.ConvertAll(trip => plan.Train(trip.Train ?? "")));
            Assert.Equal(Fewest(trains, []), duties.Count);
            Assert.Equal(trains.Count, duties.Sum(duty => duty.Count));
            Assert.All(duties.SelectMany(duty => duty.Zip(duty.Skip(1))), pair => Assert.True(MayFollow(pair.First, pair.Second)));

            bool CanFollow(Train one, Train next) => one.Type == next.Type && one.Calls[^1].Point == next.Calls[0].Point
                && one.Calls[^1].Arrival + plan.Norms.MinTurnaround <= next.Calls[0].Departure;

            bool MayFollow(Train one, Train next) => CanFollow(one, next)
                && plan.Turnarounds.All(turn => turn.Arriving == one.Id == (turn.Departing == next.Id));

            int Fewest(List<Train> left, ImmutableList<Train> lasts) => left is not [var train, .. var rest] ? lasts.Count
                : lasts.Index().Where(last => MayFollow(last.Item, train)).Select(last => lasts.SetItem(last.Index, train))
                    .Concat(plan.Turnarounds.Any(turn => turn.Departing == train.Id) ? [] : [lasts.Add(train)])
                    .Select(chosen => Fewest(rest, chosen)).Append(int.MaxValue).Min();
        }
    }

    [Fact]
    public void ASetBehindAClosureIsOneMoreAndShutIn()
    {
        var result = Shuttle.Every(minutes: 90, times: 2).Possessing("B-C").During(500, 900).Adjust(Adjusting.ForTrains);
        Assert.Equal((2, 1, 0), (result.Figure("train_sets"), result.Figure("planned_train_sets"), result.Figure("empty_runs")));
        Assert.Equal(["1 | a1.1", "1 | b1.2", "1 | a2.1", "1 | b2.2"], result.Rows("train-sets", "set", "train")[..4]);
        Assert.Equal(["2 | C | B - C closed | 2026-03-07 15:00"], result.Rows("shut-in", "set", "point", "works", "until"));
        Assert.Equal(["C | 1 | 0", "A | 1 | 1"], result.Rows("stabling", "point", "sets", "planned_sets"));
    }

    [Fact]
    public void AnEmptyRunPutsASetBackOnceTheLineIsOpen()
    {
        var plan = Shuttle with { Trains = [Shuttle.Trains[0], Shuttle.Trains[1].Shifted(Duration.Hours(4))] };
        var result = plan.Possessing("C-D").During(615, 720).Adjust(Adjusting.ForTrains with { UnpairedWeight = new(0) });
        Assert.Equal(["C | 2026-03-07 12:00 | D | 2026-03-07 12:09"], result.Rows("empty-runs", "from", "departure", "to", "arrival"));
        Assert.Equal(["a", "empty", "b"], result.Rows("train-sets", "train"));
    }

    [Fact]
    public void ASetThatNoLineTakesBackIsNamed()
    {
        var plan = Shuttle with { Trains = [Shuttle.Trains[0]] };
        Assert.Contains("No open line takes these train sets back: 1 at C.", plan.Possessing("C-D").Adjust(Adjusting.ForTrains).Notes);
    }

    [Fact]
    public void BlocksThatTheWorksDoNotTouchAreKept()
    {
        // Left to itself, the set that came last would leave first.
        var plan = Tiny.Plan("a: A 0, B 10", "b: A 5, B 15", "c: B 30, A 40", "d: B 35, A 45", "x: X 0, Y 10").OnADay().Possessing("X-Y")
            .ChangeTrains(train => train with { Columns = train.Columns.With(RunNames.Block, train.Id.Value is "a" or "c" ? "one" : "") });
        Assert.Equal(["1 | a", "1 | c", "2 | b", "2 | d"], plan.Adjust(Adjusting.ForTrains).Rows("train-sets", "set", "train"));
    }

    private static string RandomTrain(int number, Random random)
    {
        var (from, leaves) = (random.Next(3), random.Next(200));
        var type = random.Next(4) == 0 ? "IC" : "R";
        return $"t{number} {type}: P{from} {leaves}, P{(from + random.Next(1, 3)) % 3} {leaves + random.Next(5, 40)}";
    }
}
