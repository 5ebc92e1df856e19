using Railtakt.Core;

namespace Railtakt.Engine.Scripts.Changes;

/// <summary>Compares the trains of two plans by their ids. The later plan is not checked yet, so its trains may be unsound.</summary>
internal static class TrainChanges
{
    private const int MostDetails = 3;

    public static IEqualityComparer<Train> AreAlike { get; } = EqualityComparer<Train>.Create((one, other) =>
        ReferenceEquals(one, other)
        || (one is not null && other is { Calls.IsDefault: false } && one with { Calls = other.Calls } == other
            && !one.Calls.IsDefault && one.Calls.SequenceEqual(other.Calls)));

    public static IEnumerable<ScriptedChange> Between(Plan before, Plan after)
    {
        var (old, now) = (before.Trains.ToLookup(train => train.Id), after.Trains.ToLookup(train => train.Id));
        return
        [
            .. before.Trains.SelectMany(train => now[train.Id].FirstOrDefault() is { } same
                ? Edits(train, same)
                : [Removal(train, before)]),
            .. now.SelectMany(named => named.Skip(old[named.Key].Count())).Select(train => Over(train, new(EditKind.AddedTrain))),
        ];
    }

    private static ScriptedChange Removal(Train train, Plan plan)
    {
        var lengths = train.Calls.Skip(1)
            .Select((_, position) => plan.Infrastructure.Find(train.SectionAfter(position))?.LengthKm).ToList();
        return Over(train, new(EditKind.RemovedTrain) { LostKm = lengths.Contains(null) ? null : lengths.Sum() });
    }

    private static IEnumerable<ScriptedChange> Edits(Train old, Train now)
    {
        if (AreAlike.Equals(old, now))
        {
            yield break;
        }

        var keepsRoute = old.Calls.Select(call => call.Point).SequenceEqual(now.Calls.Select(call => call.Point));
        if (!keepsRoute)
        {
            var route = string.Join(", ", now.Calls.Select(call => call.Point));
            yield return Over(old, new(EditKind.EditedRoute) { Route = route, Delay = LargestMove(old, now) });
        }
        else if (Retiming(old, now) is { } retiming)
        {
            yield return retiming;
        }

        var ofCalls = old.Calls.Zip(keepsRoute ? now.Calls : []).SelectMany(calls => CallDetails(calls.First, calls.Second));
        if (Differences.Between(old, now, nameof(Train.Calls)).Concat(ofCalls).ToList() is [_, ..] details)
        {
            yield return Over(old, new(EditKind.EditedTrain, Cells.FirstOf(details, MostDetails)));
        }
    }

    // Of the departures that both routes have just once; null if none has moved.
    private static Duration? LargestMove(Train old, Train now)
    {
        var (before, after) = (old.Calls.SkipLast(1).ToLookup(call => call.Point), now.Calls.SkipLast(1).ToLookup(call => call.Point));
        return before.Where(calls => calls.Count() == 1 && after[calls.Key].Count() == 1)
            .Select(Duration? (calls) => after[calls.Key].First().Departure - calls.First().Departure)
            .Where(move => move != Duration.Zero).MaxBy(move => Math.Abs(move.GetValueOrDefault().Seconds));
    }

    private static IEnumerable<string> CallDetails(Call old, Call now) =>
        Differences.Between(old, now, nameof(Call.Arrival), nameof(Call.Departure)).Select(detail => $"at {old.Point} {detail}");

    private static ScriptedChange? Retiming(Train old, Train now)
    {
        // Two for each call.
        var moves = old.Calls.Zip(now.Calls)
            .SelectMany(calls => new[] { calls.Second.Arrival - calls.First.Arrival, calls.Second.Departure - calls.First.Departure })
            .ToList();
        var (first, last) = (moves.FindIndex(move => move != Duration.Zero), moves.FindLastIndex(move => move != Duration.Zero));
        if (first < 0)
        {
            return null;
        }

        ScriptedChange change = moves.TrueForAll(move => move == moves[0])
            ? new(EditKind.ShiftedTrain)
            : new(EditKind.EditedTimes, Cells.FirstOf([.. Lengths(old, now)], MostDetails));
        return Over(old, change with { Delay = moves.MaxBy(move => Math.Abs(move.Seconds)) }, first / 2, last / 2);
    }

    private static IEnumerable<string> Lengths(Train old, Train now)
    {
        foreach (var (position, call) in old.Calls.Index())
        {
            if (position > 0 && old.RunAfter(position - 1) != now.RunAfter(position - 1))
            {
                yield return $"run to {call.Point} from {old.RunAfter(position - 1)} to {now.RunAfter(position - 1)}";
            }

            if (call.Dwell != now.Calls[position].Dwell)
            {
                yield return $"stop at {call.Point} from {call.Dwell} to {now.Calls[position].Dwell}";
            }
        }
    }

    private static ScriptedChange Over(Train train, ScriptedChange change, int first = 0, int? last = null) => change with
    {
        Train = train,
        From = train.Calls.ElementAtOrDefault(first)?.Point,
        To = train.Calls.ElementAtOrDefault(last ?? train.Calls.Length - 1)?.Point,
        Departure = train.Calls.ElementAtOrDefault(first)?.Departure,
    };
}
