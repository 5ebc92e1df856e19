namespace Railtakt.Core.Checking;

/// <summary>That a plan hangs together. Readers guarantee it; a step may not.</summary>
internal static class StructureCheck
{
    public static IEnumerable<Conflict> Find(Plan plan)
    {
        var known = new HashSet<TrainId>();
        foreach (var train in plan.Trains)
        {
            if (!known.Add(train.Id))
            {
                yield return Fault(train.Id, $"two trains are called {train.Id}");
            }

            if (train.Calls.Length < 2)
            {
                yield return Fault(train.Id, $"{train.Id} has fewer than two calls");
            }

            foreach (var call in train.Calls.Where(call => plan.Infrastructure.Find(call.Point) is null))
            {
                yield return Fault(train.Id, $"{train.Id} calls at {call.Point}, which does not exist");
            }

            for (var position = 0; position < train.Calls.Length - 1; position++)
            {
                if (plan.Infrastructure.Find(train.SectionAfter(position)) is null)
                {
                    yield return Fault(train.Id, $"{train.Id} runs over {train.SectionAfter(position)}, which does not exist");
                }
            }
        }

        foreach (var id in plan.Turnarounds.SelectMany(turn => new[] { turn.Arriving, turn.Departing }).Where(id => !known.Contains(id)))
        {
            yield return Fault(id, $"a turnaround names {id}, which does not run");
        }

        var calls = plan.Trains.ToLookup(train => train.Id, train => train.Calls.Length);
        foreach (var at in plan.Wishes.SelectMany(wish => new[] { wish.From ?? wish.To, wish.To }).Distinct())
        {
            if (at.Position < (at.IsArrival ? 1 : 0) || at.Position >= calls[at.Train].FirstOrDefault() - (at.IsArrival ? 0 : 1))
            {
                yield return Fault(at.Train, $"a wish names call {at.Position} of {at.Train}, which it does not make");
            }
        }
    }

    private static Conflict Fault(TrainId train, string message) => new(Checker.StructureRule, train.Value, default, [train], message);
}
