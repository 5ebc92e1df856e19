using Railtakt.Core.Passengers;
using Railtakt.Core.Periodic.Search;

namespace Railtakt.Spot.Search;

/// <summary>Steers the search by where passengers travel, and routes them again as the timetable changes.</summary>
internal sealed class PassengerGuide(PassengerNetwork network, SearchSpace space, TransferPrices transfers) : IGuide
{
    // Links looked at in a unit of work.
    private const double VisitsPerWork = 2e8;

    // Above this temperature, the prices are a mean over recent routings, which keeps the routes from freezing early.
    private const double ExactBelow = 0.04;
    private const double Blend = 0.2;

    // How much sweeping there is at least between two routings, as a share of the work of one.
    private const double SweepingPerRouting = 0.5;

    private readonly Routing _routing = new(network);
    private readonly AdaptionPrices _adaption = new(network, space);
    private readonly double[] _flows = new double[network.Links.Length];
    private readonly List<CostTerm> _terms = [];

    // Prices below this are left out, and empty trains get it, so that they do not dawdle.
    private readonly double _fewPassengers = 0.002 * network.Pairs.Average(pair => pair.Demand.Passengers);
    private bool _isExact;
    private double _due;
    private double _otherWork;

    public Temperatures Temperatures => new(Hot: 0.8, Warm: 0.24, Cold: 0.1);

    public double Work => (_routing.Distances.Visits / VisitsPerWork) + _otherWork;

    public void Begin(Walker walker) => Price(walker, share: 1, isExact: false);

    public void Follow(Walker walker, double temperature)
    {
        if (walker.Work >= _due || (temperature <= ExactBelow && !_isExact))
        {
            Price(walker, temperature > ExactBelow ? Blend : 1, isExact: temperature <= ExactBelow);
        }
    }

    public double Cost(int[] times) => _routing.Under(times).Cost;

    private void Price(Walker walker, double share, bool isExact)
    {
        var before = Work;
        _isExact = isExact;
        _routing.Under(walker.Times());
        foreach (ref var flow in _flows.AsSpan())
        {
            flow = flow > _fewPassengers ? flow * (1 - share) : 0;
        }

        _routing.AddFlows(_flows, share);
        _terms.Clear();
        foreach (var (place, link) in network.Links.Index())
        {
            if (!link.IsChange || (isExact && _flows[place] > 0))
            {
                foreach (var activity in link.Activities)
                {
                    _terms.Add(new(activity.From, activity.To, space.Slack, activity.Lower, _fewPassengers + (_flows[place] * (link.IsChange ? network.Perception.TransferWeight : 1))));
                }
            }
        }

        foreach (var ride in network.Priced)
        {
            _terms.Add(new(ride.From, ride.To, space.Slack, ride.Lower, ride.Weight / network.ObjectiveUnit));
        }

        if (!isExact)
        {
            transfers.AddTo(_terms, _flows, _fewPassengers);
        }

        if (network.Perception.AdaptionWeight > 0)
        {
            _adaption.Blend(_routing, share, isExact);
            _adaption.AddTo(_terms, _fewPassengers);
        }

        walker.Price(_terms);
        _otherWork += ((40.0 * network.Pairs.Length * (network.Perception.AdaptionWeight > 0 ? 3 : 1)) + (10.0 * _terms.Count)) / VisitsPerWork;
        _due = walker.Work + (SweepingPerRouting * (Work - before));
    }
}
