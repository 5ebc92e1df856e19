namespace Railtakt.Ttap.Harm;

/// <summary>
/// The bus that passengers can always have stands for real ones, which run no more often than the trains that they replace. The whole
/// timetable decides how often that is, so that different works on the same days are measured alike.
/// </summary>
internal static class StandInBus
{
    private const int HalfHour = 1800;
    private const int MostHalfHours = 4;

    /// <summary>What a ride counts for on top where lines run every half hour: the wait, the walk and the changes.</summary>
    public static Duration UsualBoarding { get; } = Duration.Minutes(20);

    public static Duration BoardingIn(Plan plan) => plan.Dates is null ? UsualBoarding : UsualBoarding * HalfHoursBetweenTrains(plan);

    // The median, with each train counted by its running time.
    private static int HalfHoursBetweenTrains(Plan plan)
    {
        var intervals = plan.Trains.Where(train => !train.IsFreight)
            .GroupBy(train => (train.Type, train.Calls[0].Point, train.Calls[^1].Point))
            .SelectMany(IntervalsOf).OrderBy(interval => interval.Seconds).ToList();
        var rest = intervals.Sum(interval => interval.Weight) / 2;
        var median = intervals.SkipWhile(interval => (rest -= interval.Weight) > 0).FirstOrDefault().Seconds;
        return Math.Clamp((median + (HalfHour / 2) - 1) / HalfHour, 1, MostHalfHours);
    }

    private static IEnumerable<(int Seconds, double Weight)> IntervalsOf(IEnumerable<Train> line)
    {
        var trains = line.OrderBy(Start).ToList();
        return trains.Zip(trains.Skip(1), (train, next) => (Start(next) - Start(train), Running(train)));

        static int Start(Train train) => train.Calls[0].Departure.Seconds;

        static double Running(Train train) => train.Calls[^1].Arrival.Seconds - Start(train);
    }
}
