using Railtakt.Core.Tracks;
using Railtakt.Ttap.Building;

namespace Railtakt.Ttap.Measures;

/// <summary>
/// Adds and leaves out stops. A train keeps its planned times, and its least times say what the change costs, so that the model counts
/// that as delay.
/// </summary>
internal sealed class StopChanges(Plan plan, TtapOptions options)
{
    private readonly Availability _open = new(plan);
    private readonly MeasureOptions _measures = options.Measures;
    private readonly Lazy<HashSet<PointId>> _served = new(() =>
    [
        .. from train in plan.Trains
           where !train.IsFreight
           from call in train.Calls
           where call.IsPublic
           select call.Point,
    ]);

    public Reversals Reversals => field ??= new(plan);

    public static bool IsSkipped(Call call) => call is { Stops: false, MaxDwell.Seconds: 0 };

    /// <summary>The changes that can only help: it passes closed stations, and stops to turn as near to each closure as it may.</summary>
    public Train Evident(Train train)
    {
        var closed = Enumerable.Range(1, train.Calls.Length - 2).Where(position => IsClosedFor(train.Calls[position]));
        var passing = closed.Aggregate(train, (changed, position) => Skipping(changed, position) ?? changed);
        return options.ShortTurning == TurningFreedom.Fixed ? passing : TurningNearer(passing);
    }

    /// <summary>Null if it may not.</summary>
    public Train? Skipping(Train train, int position) =>
        MeasureOptions.Allows(_measures.NoSkippedStops, train)
        && train.Calls[position] is { Stops: true, IsAdded: false } call
        && !Reverses(train, position)
            ? train with { Calls = train.Calls.SetItem(position, call with { Stops = false, MinDwell = null, MaxDwell = Duration.Zero }) }
            : null;

    /// <summary>Null if it may not.</summary>
    public Train? Stopping(Train train, int position)
    {
        if (!MayStop(train, position))
        {
            return null;
        }

        var (call, next) = (train.Calls[position], train.Calls[position + 1]);
        var braking = new Duration(_measures.StopLoss.Seconds / 2);
        var least = plan.Norms.MinRunAfter(train, position - 1) + braking;
        var open = BoardingRules.Without(call.Columns);
        var stop = call with { Stops = true, IsAdded = true, MinDwell = _measures.StopTime, MinRun = least, Columns = open };
        var onward = next with { MinRun = plan.Norms.MinRunAfter(train, position) + _measures.StopLoss - braking };
        return train with { Calls = train.Calls.SetItem(position, stop).SetItem(position + 1, onward) };
    }

    /// <summary>Whether passengers can get on there.</summary>
    public bool IsOpenStation(Call call) =>
        _served.Value.Contains(call.Point)
        && plan.Infrastructure[call.Point].IsStation()
        && _open.Platforms(call.Point, call.Arrival, After(call)) != 0;

    private bool Reverses(Train train, int position) =>
        Reversals.IsNeeded(train.Calls[position - 1].Point, train.Calls[position].Point, train.Calls[position + 1].Point);

    private Instant After(Call call) => call.Departure + plan.Norms.PlatformClearance + new Duration(1);

    private bool IsClosedFor(Call call) => call.Stops && _open.Platforms(call.Point, call.Arrival, After(call)) == 0
        && _open.Platforms(call.Point, call.Arrival + options.Patience, After(call) + options.Patience) == 0;

    private bool MayStop(Train train, int position) => position > 0 && position < train.Calls.Length - 1
        && MeasureOptions.Allows(_measures.NoAddedStops, train) && _measures.StopLoss <= options.MaxDelay
        && train.Calls[position] is { Stops: false } call && !IsSkipped(call) && IsOpenStation(call);

    // A train that begins here can leave before it would have passed, so its start costs the rest of its way nothing.
    private Train Turning(Train train, int position) => Stopping(train, position) is { } stopping
        ? stopping with { Calls = stopping.Calls.SetItem(position + 1, train.Calls[position + 1]) }
        : train;

    private Train TurningNearer(Train train)
    {
        var met = new Encounters(train, plan, _open, options.Tolerance);
        var changed = train;
        for (var leg = 0; leg < train.Calls.Length - 1; leg++)
        {
            if (met.IsLost(leg) && (leg == 0 || !met.IsLost(leg - 1)))
            {
                StopToTurn(leg, step: -1);
            }

            if (met.IsLost(leg) && !met.IsLost(leg + 1))
            {
                StopToTurn(leg + 1, step: 1);
            }
        }

        return changed;

        void StopToTurn(int position, int step)
        {
            for (; position > 0 && position < train.Calls.Length - 1 && !met.IsLost(step < 0 ? position - 1 : position); position += step)
            {
                if (plan.Infrastructure[train.Calls[position].Point].CanTurn
                    && (changed.Calls[position].IsPublic || MayStop(changed, position)))
                {
                    changed = Turning(changed, position);
                    return;
                }
            }
        }
    }
}
