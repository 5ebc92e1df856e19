using Railtakt.Core.Checking;
using Railtakt.Core.Editing;
using Railtakt.Core.Travel;
using Railtakt.Ttap;

namespace Railtakt.Tests.Ttap;

/// <summary>The measure of harm against one that tries every journey, and plans against every other that could have been made.</summary>
public sealed class JourneyTests
{
    private static readonly TtapOptions ForPassengers = Adjusting.Free with { Objective = Aim.Passengers };

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 25)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void HarmIsWhatTheBestJourneysLose(int seed)
    {
        var random = new Random(seed);
        var plan = RandomLine(random);
        var after = plan.Trains.Where(_ => random.Next(3) > 0).Select(train => train.Shifted(Duration.Minutes(random.Next(4)))).ToList();
        var meter = MeterFor(plan, threads: 1);
        var expected = new SlowJourneys(plan, after).Minutes - new SlowJourneys(plan, [.. plan.Trains]).Minutes;
        Assert.Equal(expected, meter.Of(meter.RidesOf(after.Select(Working.Of))).Planned / 60, 0.5);
    }

    [Fact]
    public void ADayLosesWhatItsHoursDo()
    {
        var period = RandomLine(new(3));
        var day = period.Every(60, 24).OnADay().Possessing("A-B", openTracks: 1).During(600, 720);
        var (hourly, daily) = (MeterFor(period, threads: 1), MeterFor(day, threads: 2));
        var lost = hourly.Of(hourly.RidesOf(period.Trains.Skip(1).Select(Working.Of))).Planned;
        var without = day.Trains.Where(train => train.Line != period.Trains[0].Id.Value);
        var hours = daily.Travellers.Slots.Sum(slot => slot.Share);
        Assert.InRange(lost, 1, double.MaxValue);
        Assert.Equal(1, daily.Of(daily.RidesOf(without.Select(Working.Of))).Planned / (hours * lost), 0.02);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void NoChoiceOfTrainsToCancelDoesMuchLessHarm(int seed)
    {
        var plan = RandomLine(new(seed)).Possessing("B-C", openTracks: 1);
        var free = new PassengerOptions { ChangePrice = 0, LostHourPrice = 0, TrainSetPrice = 0, StationPrice = 0 };
        var options = ForPassengers with { MaxDelay = Duration.Zero, ShortTurning = TurningFreedom.AtClosures, Passengers = free };
        var usual = new SlowJourneys(plan, [.. plan.Trains]).Minutes;
        var least = Enumerable.Range(0, 1 << plan.Trains.Length)
            .Select(set => plan.Trains.Where((_, train) => (set & (1 << train)) != 0).ToList())
            .Where(trains => Checker.Check(plan with { Trains = [.. trains], Adjustment = new(plan, default, default) })
                .All(conflict => conflict.IsKept))
            .Min(trains => new SlowJourneys(plan, trains).Minutes - usual);
        var result = plan.Adjust(options);
        Assert.Equal(new SlowJourneys(plan, [.. result.Timetable().Trains]).Minutes - usual, result.Figure("passenger_harm_min"), 1.0);
        Assert.InRange(result.Figure("passenger_harm_min"), least - 1, (1.15 * least) + 1);
    }

    // With the same bus in a period and on real days, where its default differs.
    private static HarmMeter MeterFor(Plan plan, int threads)
    {
        var options = new TtapOptions { Passengers = new() { BusBoarding = Duration.Minutes(20) } };
        return new(plan, new(plan, options.HabitsIn(plan)), threads);
    }

    private static Plan RandomLine(Random random)
    {
        var trains = Enumerable.Range(0, 6).Select(number =>
        {
            var points = "ABCD"[random.Next(2)..^random.Next(2)].ToList();
            var (start, run) = (random.Next(60), random.Next(8, 14));
            var calls = (number % 2 == 0 ? points : Enumerable.Reverse(points)).Select((point, call) => $"{point} {start + (call * run)}");
            return $"t{number}: {string.Join(", ", calls)}";
        });
        var plan = Tiny.Plan([.. trains]).WithKm(random.Next(10, 30));
        var pairs =
            from origin in plan.Infrastructure.Points
            from destination in plan.Infrastructure.Points
            where origin != destination
            select $"{origin.Id} {destination.Id} {random.Next(100)}";
        return plan.Carrying([.. pairs]);
    }
}
