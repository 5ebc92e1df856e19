using Railtakt.Core.Dated;
using Railtakt.Events;

namespace Railtakt.Ttap.Passengers;

/// <summary>Who rides and who gets off in the planned timetable, as factors on the weights. An average train has the factor 1.</summary>
internal sealed class Loads
{
    private const double LeastFactor = 0.1;

    private readonly Dictionary<TrainId, (double[] Riding, double[] Alighting)> _trains;
    private readonly double _share;
    private readonly double _meanRiding;
    private readonly double _meanAlighting;

    public Loads(Plan plan, TtapOptions options, int threads)
    {
        var trains = plan.Trains.Where(train => !train.IsFreight).ToList();
        (Travels, _share) = (PassengerRouting.Route(plan, options.PerceptionIn(plan), threads), (double)options.LoadShare.Fraction);
        _trains = trains.ToDictionary(train => train.Id, train => (new double[train.Calls.Length], new double[train.Calls.Length]));
        foreach (var journey in Travels.SelectMany(travel => travel.Journeys))
        {
            Add(journey);
        }

        _meanRiding = _trains.Values.Sum(train => train.Riding.Sum()) / trains.Sum(train => train.Calls.Length - 1);
        _meanAlighting = _trains.Values.Sum(train => train.Alighting.Sum()) / trains.Sum(train => train.Calls.Skip(1).Count(call => call.Stops));
    }

    public ImmutableArray<Travel> Travels { get; }

    public double Riding(Leg leg) => Riding(leg.Train, leg.Departure.Position);

    public double Riding(Train planned, int position) => Of(planned) is { } train ? Factor(train.Riding[position], _meanRiding) : 1;

    public double Alighting(TrainEvent arrival) =>
        Of(arrival.Train) is { } train ? Factor(train.Alighting[arrival.Position], _meanAlighting) : 1;

    // On real days, a run has the passengers of the train that it repeats, unless an earlier step has cut it.
    private (double[] Riding, double[] Alighting)? Of(Train planned) =>
        (_trains.TryGetValue(planned.Id, out var train) || _trains.TryGetValue(planned.Columns.Find(RunNames.Repeats) ?? "", out train))
        && train.Riding.Length == planned.Calls.Length ? train : null;

    // In tenths, which keeps the solvers' coefficients small.
    private double Factor(double passengers, double mean) => mean > 0 ? Math.Max(Math.Round(1 - _share + (_share * passengers / mean), 1), LeastFactor) : 1;

    private void Add(Journey journey)
    {
        var (riding, alighting) = (Array.Empty<double>(), Array.Empty<double>());
        for (var place = 0; place < journey.Hops.Length; place++)
        {
            var hop = journey.Hops[place];
            (riding, alighting) = place > 0 && hop.Continues(journey.Hops[place - 1]) ? (riding, alighting) : _trains[hop.Train.Id];
            for (var position = hop.First; position < hop.Last; position++)
            {
                riding[position] += journey.Passengers;
            }

            var staysSeated = place < journey.Hops.Length - 1 && journey.Hops[place + 1].Continues(hop);
            alighting[hop.Last] += staysSeated ? 0 : journey.Passengers;
        }
    }
}
