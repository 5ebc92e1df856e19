using Railtakt.Core.Periodic.Building;
using Railtakt.Periodic;

namespace Railtakt.ConflictResolver.Model;

/// <summary>How far an activity's bounds may move, in steps, and the price of each minute.</summary>
internal readonly record struct Leeway(int Less, int More, double LessWeight, double MoreWeight)
{
    /// <summary>No change is quite free, or it would be made without need.</summary>
    public const double LeastWeight = 0.01;
}

/// <summary>Tables 5.1 and 5.2 of Polinder (2020), where the user says nothing else.</summary>
internal sealed class Tariffs(ResolverOptions options, Plan plan)
{
    public Leeway For(PeriodicActivity activity, TimetableNetwork? network, double minutesPerStep, int period)
    {
        // A rule is the railway's own, and no price buys it off.
        if (activity.Rule is not null)
        {
            return new(0, 0, Leeway.LeastWeight, Leeway.LeastWeight);
        }

        var item = network is not null && network.Events[activity.To] is var at ? new WeightedItem(plan, network.Trains[at.Train], at.Position) : null;
        var (run, isBranch, stops) = (activity.Lower * minutesPerStep, options.Defaults == Tariff.Branch, item?.Call.Stops ?? true);
        var (own, less, more, lessWeight, moreWeight) = activity.Kind switch
        {
            ActivityKind.Run => (options.Runs, 1, 2, stops ? Math.Max(18 - (2 * run), 8) : Math.Max(20 - (2 * run), 10), Math.Max((stops ? 6 : 7) - run, 2)),
            ActivityKind.Dwell => (options.Dwells, 0, 0, 10, 2),
            ActivityKind.Sync => (options.Syncs, 10, 10, isBranch ? 5 : 30, isBranch ? 5 : 30),
            ActivityKind.FixedTime => (options.FixedTimes, 5, 5, isBranch ? 5 : 20, isBranch ? 5 : 20),
            ActivityKind.Transfer or ActivityKind.Turnaround => (options.Connections, 1, 5, 30, 25),
            ActivityKind.Headway or ActivityKind.Crossing => (options.Safety, 0, 0, 100, 100),
            _ => (options.Others, 0, 0, 10.0, 10.0),
        };
        var (mostLess, mostMore) = Possible(activity, network, item, period);
        var room = Math.Max(period - 1 - activity.Span, 0);
        var (down, up) = (Math.Min(Steps(own.LessMinutes, less), mostLess), Math.Min(Steps(own.MoreMinutes, more), mostMore));

        // Each time difference must stand for one duration only, so both sides share what the bounds leave of the period.
        down = Math.Min(down, Math.Max(room - up, room / 2));
        return new(down, Math.Min(up, room - down), Math.Max(Value(own.LessWeight, lessWeight), Leeway.LeastWeight), Math.Max(Value(own.MoreWeight, moreWeight), Leeway.LeastWeight));

        double Value(Weight? weight, double usual) => weight is null ? usual : weight.Constant ?? (item is null ? usual : weight.For(item));

        int Steps(Weight? minutes, double usual) => (int)Math.Min(Math.Floor((Value(minutes, usual) / minutesPerStep) + 1e-6), period);
    }

    // What no limit can allow: negative times, a stop where the train passes or none where it stops, or trains on top of each other.
    private (int Less, int More) Possible(PeriodicActivity activity, TimetableNetwork? network, WeightedItem? item, int period)
    {
        var (less, more) = activity.Kind switch
        {
            ActivityKind.Run => (activity.Lower - LeastRun(network, item), period),
            ActivityKind.Dwell when item is { Call.Stops: false } => (0, 0),
            ActivityKind.Dwell when network is not null => (activity.Lower - 1, period),
            ActivityKind.Dwell or ActivityKind.Transfer => (activity.Lower, period),
            ActivityKind.Turnaround => (activity.Lower - (network?.Grid.Up(plan.Norms.MinTurnaround) ?? 0), period),
            ActivityKind.Headway when network?.Grid.Up(plan.Norms.Headway) is { } headway => (headway - 1, headway - 1),
            ActivityKind.Crossing when network is not null => (activity.Lower, activity.Lower),
            _ => (period, period),
        };
        return (Math.Max(less, 0), Math.Max(more, 0));
    }

    // Beside planned times, min_run or its default is what the train can physically do. In a line plan it is the planned time itself.
    private int LeastRun(TimetableNetwork? network, WeightedItem? item)
    {
        if (network is null || item is null)
        {
            return 1;
        }

        var least = plan.HasTimes ? plan.Norms.MinRunAfter(item.Train, item.Position - 1) : new(1);
        var extra = plan.Possessions.IsEmpty ? Duration.Zero : new Availability(plan).ExtraTime(item.Section.Id);
        return Math.Max(1, network.Grid.Up(least + extra));
    }
}
