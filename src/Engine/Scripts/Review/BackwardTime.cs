namespace Railtakt.Engine.Scripts.Review;

/// <summary>A stop that ends before it begins, or a run to the next call that does.</summary>
internal readonly record struct BackwardTime(TrainId Train, int Position, bool IsStop)
{
    /// <summary>Those that one plan has and the plan before it had not, each in words.</summary>
    public static List<(BackwardTime Fault, string Text)> New(Plan before, Plan after)
    {
        var found = In(after).ToList();
        var old = found.Count == 0 ? [] : In(before).Select(entry => entry.Fault).ToHashSet();
        return found.FindAll(entry => !old.Contains(entry.Fault));
    }

    private static IEnumerable<(BackwardTime Fault, string Text)> In(Plan plan)
    {
        // Half-way through a script, a plan may hold anything.
        var trains = plan.Trains.Where(train => train is { Calls.IsDefault: false } && !train.Calls.Contains<Call?>(null));
        foreach (var train in trains)
        {
            for (var position = 0; position < train.Calls.Length - 1; position++)
            {
                var (call, next) = (train.Calls[position], train.Calls[position + 1]);
                if (position > 0 && call.Dwell < Duration.Zero)
                {
                    var early = call.Arrival - call.Departure;
                    yield return (new(train.Id, position, true), $"{train.Id} leaves {call.Point} {early} before it arrives");
                }
                else if (position > 0 && call.MinDwell < Duration.Zero)
                {
                    yield return (new(train.Id, position, true), $"{train.Id} may stop at {call.Point} for {call.MinDwell}");
                }

                if (next.Arrival < call.Departure)
                {
                    var early = call.Departure - next.Arrival;
                    yield return (new(train.Id, position, false), $"{train.Id} reaches {next.Point} {early} before it leaves {call.Point}");
                }
            }
        }
    }
}
