namespace Railtakt.Core.Blocks;

/// <summary>
/// A call from which a train finds no way on over the block sections. It stops dispatching only, so the checker does not
/// hold it against a periodic timetable.
/// </summary>
internal sealed record MissingRoute(Train Train, int Position)
{
    public InputProblem Problem => Position < Train.Calls.Length - 1
        ? new(new("block-routes.csv"), $"no route takes {Train.Id} from {Call.Point} to {Train.Calls[Position + 1].Point} and on from there, or into its turnaround",
            "Add one for its line, type and lane, from a track that it can reach and, where it stops, with a platform.")
        : new(new("blocks.csv"), $"{Call.Point} has no track with a platform for {Train.Id}", "Add one.");

    private Call Call => Train.Calls[Position];

    /// <summary>At most one for each train: the last on its way.</summary>
    public static List<MissingRoute> In(Plan plan)
    {
        if (plan.BlockRoutes.IsEmpty)
        {
            return [];
        }

        var (layout, trains) = (new BlockLayout(plan), plan.Trains.ToDictionary(train => train.Id));
        var staying = plan.Turnarounds.Where(turn => !turn.Shunted && layout.CanStay(trains[turn.Arriving], trains[turn.Departing])).ToLookup(turn => turn.Departing, turn => turn.Arriving);
        var ends = plan.Trains.ToDictionary(train => train.Id, train => Tracks(layout, train, train.Calls.Length - 1));
        var (missing, open) = (new Dictionary<TrainId, MissingRoute>(), new Queue<Train>(plan.Trains));
        while (open.TryDequeue(out var train))
        {
            var (position, tracks) = WalkBack(layout, train, ends[train.Id]);
            if (tracks.Count == 0 || staying[train.Id].Any(arriving => !ends[arriving].Overlaps(tracks)))
            {
                missing.TryAdd(train.Id, new(train, position));
                continue;
            }

            // The train that turns into this one must end on a track that this one can leave from.
            foreach (var arriving in staying[train.Id])
            {
                if (ends[arriving].RemoveWhere(track => !tracks.Contains(track)) > 0)
                {
                    open.Enqueue(trains[arriving]);
                }
            }
        }

        return [.. plan.Trains.Select(train => missing.GetValueOrDefault(train.Id)).OfType<MissingRoute>()];
    }

    // The tracks at the first call from which the train reaches one of its ends, or the last call that has none.
    private static (int Position, HashSet<string> Tracks) WalkBack(BlockLayout layout, Train train, HashSet<string> ends)
    {
        var (position, tracks) = (train.Calls.Length - 1, ends);
        while (position > 0 && tracks.Count > 0)
        {
            var ahead = tracks;
            tracks = Tracks(layout, train, --position);
            if (layout.Covers(train, position))
            {
                var onward = layout.RoutesAfter(train, position).Where(route => ahead.Contains(BlockLayout.NoTrack) || ahead.Contains(route.Blocks[^1])).ToList();
                tracks.RemoveWhere(track => !onward.Exists(route => track == BlockLayout.NoTrack || track == route.Blocks[0]));
            }
        }

        return (position, tracks);
    }

    private static HashSet<string> Tracks(BlockLayout layout, Train train, int position) =>
        layout.HasTracks(train.Calls[position].Point) ? [.. layout.TracksFor(train, position).Select(track => track.Id)] : [BlockLayout.NoTrack];
}
