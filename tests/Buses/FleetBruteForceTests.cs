using Railtakt.Buses.Fleet;

namespace Railtakt.Tests.Buses;

/// <summary>Random trips between three stops, against trying every way to chain them.</summary>
public sealed class FleetBruteForceTests
{
    private const int Cases = 300;

    private static readonly Duration Layover = Duration.Minutes(5);
    private static readonly Duration Hour = Duration.Hours(1);

    [Fact]
    public void OnRealDaysTheBusesAreTheFewestAndEachCanWorkItsTrips()
    {
        for (var seed = 0; seed < Cases; seed++)
        {
            var hires = Hires(seed, minutes: 150);
            var duties = new Chaining(new(null, Layover, (from, to) => Between(from, to))).Of(hires);
            var trips = hires.SelectMany(hire => hire.Values, (hire, _) => hire.Trip).OrderBy(trip => trip.Calls[0].Time).ToList();
            Assert.Equal(Fewest(trips, []), duties.Buses);
            Assert.Equal(hires.Select(hire => hire.Values.Length), duties.Vehicles.Select(buses => buses.Distinct().Count()));
            Assert.Equal(duties.Buses, duties.Vehicles.SelectMany(buses => buses).Max());
            for (var bus = 1; bus <= duties.Buses; bus++)
            {
                var own = hires.Where((_, hire) => duties.Vehicles[hire].Contains(bus)).Select(hire => hire.Trip).OrderBy(Start).ToList();
                Assert.All(own.Zip(own.Skip(1)), pair => Assert.True(Ready(pair.First, pair.Second) <= Start(pair.Second)));
            }
        }
    }

    [Fact]
    public void InAPeriodTheBusesAreTheFewest()
    {
        for (var seed = 0; seed < Cases; seed++)
        {
            var hires = Hires(seed, minutes: 60);
            var trips = hires.SelectMany(hire => hire.Values, (hire, _) => hire.Trip).ToList();
            Assert.Equal(FewestRound(trips, trips), new Chaining(new(Hour, Layover, (from, to) => Between(from, to))).Of(hires).Buses);
        }
    }

    [Fact]
    public void WithinALimitTheMostValuableTripsRun()
    {
        for (var seed = 0; seed < Cases; seed++)
        {
            var (hires, most) = (Hires(seed, minutes: 150), seed % 3);
            var granted = new Chaining(new(null, Layover, (from, to) => Between(from, to))).Within(hires, most);
            var all = hires.SelectMany(hire => hire.Values, (hire, value) => (hire.Trip, Value: value))
                .OrderBy(one => Start(one.Trip)).ToList();
            var best = Enumerable.Range(0, 1 << all.Count).Select(set => all.Where((_, place) => (set >> place & 1) == 1).ToList())
                .Where(some => Fewest(some.ConvertAll(one => one.Trip), []) <= most).Max(some => some.Sum(one => one.Value));
            Assert.Equal(best, hires.Zip(granted).Sum(hire => hire.First.Values.Take(hire.Second).Sum()));
        }
    }

    private static List<Hire> Hires(int seed, int minutes)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, random.Next(1, 6)).Select(Make)];

        Hire Make(int number)
        {
            var from = random.Next(3);
            var leaves = new Instant(60 * random.Next(minutes));
            var arrives = leaves + Duration.Minutes(random.Next(20, 70));
            var trip = new BusTrip([new($"{from}", leaves), new($"{(from + random.Next(1, 3)) % 3}", arrives)]);
            var values = Enumerable.Range(0, number < 2 ? random.Next(1, 3) : 1).Select(_ => 1000 * random.NextInt64(1, 50));
            return new(trip, [.. values.OrderDescending()]);
        }
    }

    private static Duration Between(PointId from, PointId to) => Duration.Minutes(10 * Math.Abs(from.Value[0] - to.Value[0]));

    private static Instant Start(BusTrip trip) => trip.Calls[0].Time;

    private static Instant Ready(BusTrip trip, BusTrip next) =>
        trip.Calls[^1].Time + Layover + Between(trip.Calls[^1].Point, next.Calls[0].Point);

    // Each trip in turn goes to a bus that can reach it, or to a new one.
    private static int Fewest(List<BusTrip> trips, ImmutableList<BusTrip> lasts) => trips is not [var trip, .. var rest] ? lasts.Count
        : lasts.Index().Where(last => Ready(last.Item, trip) <= Start(trip)).Select(last => lasts.SetItem(last.Index, trip))
            .Append(lasts.Add(trip)).Min(chosen => Fewest(rest, chosen));

    // Each trip gets a successor, and every time that the period ends on the way there, that takes a bus.
    private static int FewestRound(List<BusTrip> trips, List<BusTrip> free) => trips is not [var trip, .. var rest] ? 0
        : free.Index().Min(next => (int)Math.Ceiling((Ready(trip, next.Item) - Start(next.Item)).Seconds / 3600.0)
            + FewestRound(rest, [.. free.Where((_, place) => place != next.Index)]));
}
