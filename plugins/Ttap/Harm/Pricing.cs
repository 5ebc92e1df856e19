using Railtakt.Core.Travel;
using Railtakt.Ttap.Measures;

namespace Railtakt.Ttap.Harm;

/// <summary>Prices a programme's decisions by the journeys that they touch, and corrects that by what a timetable really cost.</summary>
internal sealed class Pricing(HarmMeter meter, Weighing weighing, TtapOptions options, CancellationToken stop)
{
    // Prices are true enough if the outcome costs at most this share more than they said.
    private const double Tolerated = 0.01;
    private const double Step = 0.7;
    private const int MostNewlyWatched = 60;

    // A train that comes back calls at a station in both directions, and each call ends one ride and begins another.
    private const double RidesPerService = 4;

    /// <param name="programme">The trains.</param>
    /// <param name="earlier">Its watched connections stay so, and its raised prices stay raised.</param>
    public Priced Of(Programme programme, Priced? earlier = null)
    {
        var rides = meter.RidesOf(programme.Workings);
        var tariff = TariffOf(programme, rides, without: null);
        if (earlier is not null)
        {
            tariff.KeepRaises(earlier.Tariff);
        }

        var watched = earlier?.Tariff.Watched.Select(change => (change.Arrival, change.Departure)).ToHashSet() ?? [];
        tariff.Watched.AddRange(tariff.Interchanges.Where(change => watched.Contains((change.Arrival, change.Departure))));
        return new(programme, tariff, rides, weighing.CostOf(programme));
    }

    public static bool IsTooLow(Priced priced, Outcome outcome) =>
        outcome.Total - priced.Foreseen - outcome.Solution.Cost > Tolerated * Math.Abs(priced.Foreseen + outcome.Solution.Cost);

    /// <summary>Each price assumed that all other trains run on time.</summary>
    public void Correct(Priced priced, Outcome outcome)
    {
        var tariff = priced.Tariff;
        if (outcome.Losing.Count > 0)
        {
            CorrectLosses(priced, outcome);
        }

        var broken = tariff.Interchanges.Except(tariff.Watched).Where(outcome.Breaks).OrderByDescending(change => change.Seconds);
        tariff.Watched.AddRange([.. broken.Take(MostNewlyWatched)]);
    }

    private void CorrectLosses(Priced priced, Outcome outcome)
    {
        var (programme, tariff, rides, _) = priced;
        var isLost = Array.ConvertAll(rides.All, ride => IsLost(TrainOf(ride), ride.First));
        tariff.Raise(TariffOf(programme, rides, (outcome.Rides, isLost)), IsLost, Step);
        tariff.Raise(TariffOf(programme, outcome.Rides, without: null), (_, _) => true, Step);
        var lost = rides.All.Where((_, number) => isLost[number]).ToList();
        foreach (var station in outcome.Unserved.Select(point => meter.Travellers.Territory.Numbers.GetValueOrDefault(point, -1)))
        {
            var serving = lost.FindAll(ride => ride.From == station || ride.To == station);
            var share = 60 * options.Passengers.StationPrice / Math.Max(serving.Count / RidesPerService, 1);
            serving.ForEach(ride => tariff.Of(TrainOf(ride))?.Boarding[ride.First] += share);
        }

        TrainId TrainOf(Ride ride) => rides.Workings[ride.Working].Train;

        bool IsLost(TrainId train, int position) => outcome.DelayOf(new(train, position, IsArrival: false)) is null;
    }

    private Tariff TariffOf(Programme programme, Rides rides, (Rides, bool[])? without) =>
        new(programme.Plan, rides, Flows.In(meter, rides, options.MaxDelay.Seconds, without, stop), meter.Travellers);
}
