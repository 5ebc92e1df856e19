using Railtakt.Core.Travel;

namespace Railtakt.Ttap.Harm;

/// <summary>A train's passengers by the position at which each of its rides begins; see <see cref="Stakes"/>.</summary>
internal sealed record TrainStakes(double[] Load, double[] Boarding, double[] Seated)
{
    public TrainStakes Copy() => new([.. Load], [.. Boarding], [.. Seated]);
}

/// <summary>An arrival from which passengers change to a departure.</summary>
/// <param name="Arrival">Of the planned train.</param>
/// <param name="Departure">Likewise.</param>
/// <param name="Spare">By how much more the one may be late than the other.</param>
/// <param name="Seconds">What they lose if it is.</param>
internal sealed record Interchange(CallEvent Arrival, CallEvent Departure, Duration Spare, double Seconds);

/// <summary>The prices of one search, in passenger-seconds.</summary>
internal sealed class Tariff
{
    private readonly Dictionary<TrainId, TrainStakes> _trains = [];
    private readonly Dictionary<TrainId, TrainStakes> _first;

    /// <param name="plan">Whose trains the rides are.</param>
    /// <param name="rides">The timetable as closures leave it.</param>
    /// <param name="stakes">Of those rides.</param>
    /// <param name="travellers">With their times to change trains.</param>
    public Tariff(Plan plan, Rides rides, Stakes stakes, Travellers travellers)
    {
        var lengths = plan.Trains.ToDictionary(train => train.Id, train => train.Calls.Length);
        foreach (var (number, ride) in rides.All.Index())
        {
            var train = rides.Workings[ride.Working].Train;
            if (!_trains.TryGetValue(train, out var own))
            {
                _trains[train] = own = new(new double[lengths[train]], new double[lengths[train]], new double[lengths[train]]);
            }

            own.Load[ride.First] = stakes.Load[number];
            own.Boarding[ride.First] = stakes.Boarding[number];
            own.Seated[ride.First] = stakes.Seated[number];
        }

        _first = _trains.ToDictionary(train => train.Key, train => train.Value.Copy());
        Interchanges =
        [
            .. from feeder in stakes.Changes.Index()
               from change in feeder.Item
               let arrival = new CallEvent(TrainOf(feeder.Index), rides.All[feeder.Index].Last, IsArrival: true)
               let departure = new CallEvent(TrainOf(change.To), rides.All[change.To].First, IsArrival: false)
               where arrival.Train != departure.Train
               let spare = change.Wait - rides.TransferBetween(rides.All[feeder.Index], rides.All[change.To], travellers)
               select new Interchange(arrival, departure, new(Math.Max(spare, 0)), change.Seconds),
        ];

        TrainId TrainOf(int ride) => rides.Workings[rides.All[ride].Working].Train;
    }

    /// <summary>All that a delay could break.</summary>
    public List<Interchange> Interchanges { get; }

    /// <summary>Those that the model knows: the ones that an earlier timetable broke.</summary>
    public List<Interchange> Watched { get; } = [];

    /// <summary>Null for a train that nobody takes at a time that counts.</summary>
    public TrainStakes? Of(TrainId train) => _trains.GetValueOrDefault(train);

    /// <summary>Adds what has been added to another tariff's prices since it was made.</summary>
    public void KeepRaises(Tariff earlier)
    {
        foreach (var (train, own) in _trains)
        {
            if (earlier.Of(train) is { } raised
                && earlier._first.TryGetValue(train, out var first)
                && raised.Load.Length == own.Load.Length)
            {
                for (var position = 0; position < own.Load.Length; position++)
                {
                    own.Load[position] += raised.Load[position] - first.Load[position];
                    own.Boarding[position] += raised.Boarding[position] - first.Boarding[position];
                    own.Seated[position] += raised.Seated[position] - first.Seated[position];
                }
            }
        }
    }

    /// <summary>Raises the prices of some trains towards those of another tariff, where that has higher ones.</summary>
    public void Raise(Tariff other, Func<TrainId, int, bool> concerns, double share)
    {
        foreach (var (train, own) in _trains)
        {
            if (other.Of(train) is not { } higher || higher.Load.Length != own.Load.Length)
            {
                continue;
            }

            foreach (var position in Enumerable.Range(0, own.Load.Length).Where(position => concerns(train, position)))
            {
                own.Load[position] += share * Math.Max(higher.Load[position] - own.Load[position], 0);
                own.Boarding[position] += share * Math.Max(higher.Boarding[position] - own.Boarding[position], 0);
                own.Seated[position] += share * Math.Max(higher.Seated[position] - own.Seated[position], 0);
            }
        }
    }
}
