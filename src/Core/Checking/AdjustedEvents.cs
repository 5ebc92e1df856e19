namespace Railtakt.Core.Checking;

/// <summary>What has become of a planned arrival or departure.</summary>
/// <param name="Train">The adjusted train that has it.</param>
/// <param name="Position">Its call there.</param>
/// <param name="Delay">How late it is.</param>
internal readonly record struct AdjustedEvent(Train Train, int Position, Duration Delay);

/// <summary>Finds the events of a planned timetable in an adjusted one.</summary>
internal sealed class AdjustedEvents
{
    private readonly Duration _period;
    private readonly ILookup<TrainId, (Train Train, Train Planned, int First)> _parts;

    public AdjustedEvents(Plan plan, Plan planned)
    {
        var lineage = new Lineage(plan, planned);
        var parts =
            from train in plan.Trains
            let origin = lineage.OriginOf(train.Id)
            where origin is not null
            select (Train: train, origin.GetValueOrDefault().Planned, origin.GetValueOrDefault().First);
        _period = plan.Period;
        _parts = parts.ToLookup(part => part.Planned.Id);
    }

    /// <summary>Null if it does not take place.</summary>
    public AdjustedEvent? Of(CallEvent planned)
    {
        foreach (var part in _parts[planned.Train])
        {
            var at = planned with { Position = planned.Position - part.First };
            var section = at.IsArrival ? at.Position - 1 : at.Position;
            if (section >= 0 && section < part.Train.Calls.Length - 1)
            {
                return new(part.Train, at.Position, (at.TimeIn(part.Train) - planned.TimeIn(part.Planned)).Modulo(_period));
            }
        }

        return null;
    }
}
