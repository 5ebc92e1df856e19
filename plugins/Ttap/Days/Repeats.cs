using Railtakt.Core.Editing;

namespace Railtakt.Ttap.Days;

/// <summary>Gives the nights that are like an earlier one its plan.</summary>
internal static class Repeats
{
    /// <summary>The adjusted plan, in which those of these trains that it holds are changed like the ones that stand for them.</summary>
    public static Plan Copied(Plan planned, Plan adjusted)
    {
        if (planned.Repeats.IsEmpty)
        {
            return adjusted;
        }

        var byStart = planned.Trains.ToLookup(train => (train.Calls[0].Point, train.Calls[0].Departure));
        var outcomes = adjusted.Trains.ToLookup(train => train.Original ?? train.Id);
        var copies = new Dictionary<TrainId, List<Train>>();
        var turnarounds = adjusted.Turnarounds.ToBuilder();
        foreach (var repeat in planned.Repeats)
        {
            var names = new Dictionary<TrainId, TrainId>();
            var used = new HashSet<TrainId>();
            foreach (var train in planned.Trains.Where(train => repeat.Starts.Contains(train.Calls[0].Departure)))
            {
                var candidates = byStart[(train.Calls[0].Point, train.Calls[0].Departure - repeat.Since)];
                var model = candidates.First(other => RunsAlike(train, other, repeat.Since) && used.Add(other.Id));
                copies[train.Id] = [.. outcomes[model.Id].Select(part => Copy(part, model, train, repeat.Since))];
                foreach (var (part, copy) in outcomes[model.Id].Zip(copies[train.Id]))
                {
                    names[part.Id] = copy.Id;
                }
            }

            turnarounds.AddRange(
                from turn in adjusted.Turnarounds
                where names.ContainsKey(turn.Arriving) && names.ContainsKey(turn.Departing)
                select turn with { Arriving = names[turn.Arriving], Departing = names[turn.Departing] });
        }

        return adjusted with
        {
            Trains = [.. planned.Trains.SelectMany(train => copies.GetValueOrDefault(train.Id) ?? outcomes[train.Id])],
            Turnarounds = turnarounds.ToImmutable(),
        };
    }

    private static bool RunsAlike(Train train, Train model, Duration since) => train.Type == model.Type
        && train.Calls.Select(call => (call.Point, call.Stops, call.Departure - since))
            .SequenceEqual(model.Calls.Select(call => (call.Point, call.Stops, call.Departure)));

    // A part's name is that of its train, with a number after it.
    private static Train Copy(Train part, Train model, Train train, Duration since) => part.Calls == model.Calls
        ? train with { Original = train.Id }
        : train with
        {
            Id = train.Id.Value + part.Id.Value[model.Id.Value.Length..],
            Original = train.Id,
            Calls = part.Shifted(since).Calls,
        };
}
