using Railtakt.ConflictResolver.Model;
using Railtakt.Core.Editing;
using Railtakt.Core.Periodic.Building;
using Railtakt.Periodic;

namespace Railtakt.ConflictResolver.Results;

/// <summary>The plan with its timetable, and with every range and wish moved just as far as that timetable needs.</summary>
internal sealed class RelaxedPlan(Instance instance, RelaxationModel model, int[] times)
{
    public Plan Build()
    {
        var plan = instance.Design.PlanAt(times, Timing.Designed);
        if (instance.Design.Trains is not { } network)
        {
            return plan with { Activities = plan.Activities is { } bare ? bare with { Activities = [.. Enumerable.Range(0, instance.Original.Length).Select(Bounds)] } : null };
        }

        var open = new Availability(plan);
        plan = plan.ChangeTrains(train => train with { Calls = [.. train.Calls.Select((call, position) => Relaxed(call, train, position, network, open))] }) with
        {
            Wishes = [.. plan.Wishes.Zip(network.WishActivities, (wish, place) => Relaxed(wish, place, network))],
        };

        // The plan has no place for one pair's shorter headway, so such pairs stand as conflicts that are kept.
        var isUnsafe = instance.Restricting.Except(network.WishActivities).Any(place => IsChanged(place) && instance.Original[place].Kind is ActivityKind.Headway or ActivityKind.Crossing);
        return isUnsafe ? plan with { Adjustment = new(plan, Duration.Zero, ExistingConflicts.Keep) } : plan;
    }

    private bool IsChanged(int place) => instance.Restricts(place) && instance.Deviation(place, times) != 0;

    private PeriodicActivity Bounds(int place) =>
        IsChanged(place) ? instance.Original[place].Allowing(instance.Duration(place, times), moves: model == RelaxationModel.Dep && instance.IsFixedRun(place)) : instance.Original[place];

    private Call Relaxed(Call call, Train train, int position, TimetableNetwork network, Availability open)
    {
        var arrival = network.EventOf(new(train.Id, position, IsArrival: true));
        if (position > 0 && network.ActivityAfter(arrival - 1) is var run && IsChanged(run))
        {
            var extra = open.ExtraTime(train.SectionAfter(position - 1));
            var (least, most) = ((network.Grid.Step * Bounds(run).Lower) - extra, (network.Grid.Step * Bounds(run).Upper) - extra);

            // Without a max_run the planned time is the fixed one. Beside planned times, min_run stays what the train can do.
            var isFixed = call.MaxRun is null && least == most;
            var possible = network.Plan.HasTimes ? network.Plan.Norms.MinRunAfter(network.Trains[train.Id], position - 1) : call.MinRun;
            var minRun = isFixed || network.Plan.HasTimes ? Duration.Min(possible ?? least, least) : least;
            call = call with { MinRun = minRun, MaxRun = isFixed ? null : most };
        }

        if (position > 0 && position < train.Calls.Length - 1 && IsChanged(network.ActivityAfter(arrival)))
        {
            call = call with { MinDwell = Duration.Min(call.MinDwell ?? call.Dwell, call.Dwell), MaxDwell = Duration.Max(call.MaxDwell ?? call.Dwell, call.Dwell) };
        }

        return call;
    }

    private Wish Relaxed(Wish wish, int place, TimetableNetwork network)
    {
        var duration = network.Grid.Step * instance.Duration(place, times);
        var wrap = duration < Duration.Zero ? network.Plan.Period : Duration.Zero;
        return IsChanged(place) ? wish with { Least = Duration.Min(wish.Least, duration) + wrap, Most = Duration.Max(wish.Most, duration) + wrap } : wish;
    }
}
