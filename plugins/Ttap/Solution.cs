using Railtakt.Events;
using Railtakt.Ttap.Building;
using Railtakt.Ttap.Search;

namespace Railtakt.Ttap;

/// <summary>A schedule, if one was found, with the full network it belongs to.</summary>
internal sealed record Solution(Status Status, EventNetwork Network, ImmutableArray<Stretch> Stretches, IReadOnlyList<Link> Links, Schedule? Schedule)
{
    public double Cost { get; init; }

    public double? Bound { get; init; }

    /// <summary>The network as it was searched, after the exact aggregation passes.</summary>
    public required Problem Problem { get; init; }

    /// <summary>The size of the model after all passes.</summary>
    public ImmutableArray<Figure> Figures { get; init; } = [];

    /// <summary>Each stretch with its new times; null where it is cancelled.</summary>
    public IReadOnlyList<Train?> Trains() => [.. Stretches.Zip(Network.Services, Retime)];

    public IEnumerable<Link> RunningLinks() => Links.Where(link => Schedule?.Holds([Network.Services[link.Arriving].Runs, Network.Services[link.Departing].Runs]) ?? false);

    private Train? Retime(Stretch stretch, Service service)
    {
        if (Schedule is not { } schedule || !schedule.Holds(service.Runs))
        {
            return null;
        }

        var calls = stretch.AsPlanned().Calls.Select((call, position) =>
        {
            var (arriving, leaving) = (service.Legs[Math.Max(position - 1, 0)], service.Legs[Math.Min(position, service.Legs.Length - 1)]);
            var (isFirst, isLast) = (position == 0, position == service.Legs.Length);
            var (arrival, departure) = (new Instant(schedule.TimeOf(arriving.Arrival.Time)), new Instant(schedule.TimeOf(leaving.Departure.Time)));
            var least = Network.Plan.Norms.MinRunAfter(service.Train, arriving.Departure.Position);
            return call with
            {
                Arrival = !isFirst ? arrival : stretch.IsCutAtStart ? departure : departure - call.Dwell,
                Departure = !isLast ? departure : stretch.IsCutAtEnd ? arrival : arrival + call.Dwell,

                // A changed running time no longer implies the minimum, so it is written out.
                MinRun = isFirst && stretch.IsCutAtStart ? null
                    : isFirst || schedule.DelayOf(arriving.Arrival.Id) == schedule.DelayOf(arriving.Departure.Id) ? call.MinRun
                    : least,
            };
        });
        return stretch.AsPlanned() with { Calls = [.. calls] };
    }
}
