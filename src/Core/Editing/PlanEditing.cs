using Railtakt.Core.Input;

namespace Railtakt.Core.Editing;

/// <summary>The usual what-ifs, for scripts and steps. Each returns a changed copy.</summary>
public static class PlanEditing
{
    /// <summary>The train with this id.</summary>
    /// <exception cref="KeyNotFoundException">There is none.</exception>
    public static Train Train(this Plan plan, TrainId id) => plan.Trains.FirstOrDefault(train => train.Id == id)
        ?? throw new KeyNotFoundException($"There is no train \"{id}\". {Suggestion.For(id.Value, plan.Trains.Select(train => train.Id.Value), "")}".TrimEnd());

    /// <summary>The id of the point with this id or name.</summary>
    /// <exception cref="KeyNotFoundException">There is none, or several have the name.</exception>
    public static PointId Point(this Plan plan, string idOrName) => PointNames.Matching(plan.Infrastructure, idOrName) is [var only]
        ? only.Id
        : throw new KeyNotFoundException($"There is not exactly one point \"{idOrName}\". {PointNames.Remedy(plan.Infrastructure, idOrName)}");

    /// <summary>The plan with one more train.</summary>
    /// <exception cref="ArgumentException">Its id is taken.</exception>
    public static Plan AddTrain(this Plan plan, Train train) => plan.Trains.Any(other => other.Id == train.Id)
        ? throw new ArgumentException($"There is already a train \"{train.Id}\"; give the new one an id of its own.")
        : plan with { Trains = plan.Trains.Add(Dated.RunNames.WithOwnIdentity(train, plan)) };

    /// <summary>The plan without some trains, and without their turnarounds, continuations, couplings and wishes.</summary>
    public static Plan RemoveTrains(this Plan plan, Func<Train, bool> isRemoved)
    {
        var removed = plan.Trains.Where(isRemoved).Select(train => train.Id).ToHashSet();
        return EditWatch.Told(plan, plan with
        {
            Trains = plan.Trains.RemoveAll(train => removed.Contains(train.Id)),
            Turnarounds = plan.Turnarounds.RemoveAll(turnaround => removed.Contains(turnaround.Arriving) || removed.Contains(turnaround.Departing)),
            Continuations = plan.Continuations.RemoveAll(link => removed.Contains(link.Arriving) || removed.Contains(link.Departing)),
            Couplings = plan.Couplings.RemoveAll(link => removed.Contains(link.Train) || removed.Contains(link.With)),
            Wishes = plan.Wishes.RemoveAll(wish => removed.Any(wish.Names)),
        });
    }

    /// <summary>The plan with each train replaced by what <paramref name="change"/> makes of it.</summary>
    public static Plan ChangeTrains(this Plan plan, Func<Train, Train> change) =>
        EditWatch.Told(plan, plan with { Trains = [.. plan.Trains.Select(change)] });

    /// <summary>The train running later, or earlier for a negative duration.</summary>
    public static Train Shifted(this Train train, Duration by) =>
        train with { Calls = [.. train.Calls.Select(call => call with { Arrival = call.Arrival + by, Departure = call.Departure + by })] };

    /// <summary>The runs of a periodic train that start from <paramref name="from"/> and before <paramref name="until"/>.</summary>
    public static IEnumerable<Train> Repeated(this Train train, Duration period, Instant from, Instant until)
    {
        var first = from + (train.Calls[0].Departure - from).Modulo(period);
        return Enumerable.Range(0, ((until - first).Seconds + period.Seconds - 1) / period.Seconds).Select(run => train.Shifted(first - train.Calls[0].Departure + (period * run)));
    }

    /// <summary>The plan with every stop on a train's way at a point longer, and everything after it that much later.</summary>
    /// <param name="plan">The plan.</param>
    /// <param name="point">Its id or name.</param>
    /// <param name="extra">By how much.</param>
    /// <param name="only">Which trains; null for all.</param>
    public static Plan LengthenStops(this Plan plan, string point, Duration extra, Func<Train, bool>? only = null)
    {
        var id = plan.Point(point);
        var trains = plan.Trains.Select(train => only?.Invoke(train) ?? true ? WithLongerStop(train, id, extra, plan.HasTimes) : train);
        return EditWatch.Told(plan, plan with { Trains = [.. trains] }, (id, extra));
    }

    /// <summary>The trains of a plan that are the named one or what adjustments have left of it, in running order.</summary>
    internal static List<Train> PartsOf(this Plan plan, TrainId named)
    {
        // A network that is itself a result has only the parts of a train that was cut.
        List<TrainId> sources = [named, .. plan.Adjustment?.Planned.PartsOf(named).Select(source => source.Id) ?? []];
        return [.. plan.Trains.Where(train => train.Id == named || (train.Original is { } original && sources.Contains(original)))];
    }

    /// <summary>The same plan, in which a train that would begin before 0:00 is its own run of a later period.</summary>
    internal static Plan FromZero(this Plan plan) =>
        plan.Dates is not null || !plan.Trains.Any(train => train.Calls is [{ Arrival.Seconds: < 0 }, ..])
        ? plan
        : plan.ChangeTrains(train => train.Calls is [{ Arrival: { Seconds: < 0 } begins }, ..] ? train.Shifted(begins.Within(plan.Period) - begins) : train);

    /// <summary>The same plan, in which the unused times at a train's ends do not run backwards. No file could state that.</summary>
    internal static Plan WithSoundEnds(this Plan plan)
    {
        return plan.Trains.Any(HasUnsoundEnd) ? plan with { Trains = [.. plan.Trains.Select(Mended)] } : plan;

        static bool HasUnsoundEnd(Train train) =>
            train.Calls is [var first, .., var last] && Duration.Min(first.Dwell, last.Dwell) < Duration.Zero;

        static Train Mended(Train train) => !HasUnsoundEnd(train) ? train : train with
        {
            Calls = [.. train.Calls.Select((call, position) => call.Dwell >= Duration.Zero ? call
                : position == 0 ? call with { Arrival = call.Departure }
                : position == train.Calls.Length - 1 ? call with { Departure = call.Arrival }
                : call)],
        };
    }

    /// <summary>What is left of the plan's possessions where only a part of its infrastructure is.</summary>
    internal static IEnumerable<Possession> PossessionsOn(this Plan plan, Infrastructure part) => plan.Possessions.SelectMany(possession => possession switch
    {
        StationPossession station when part.Find(station.Point) is null => [],
        SectionPossession line when line.Way.Sections.Any(section => part.Find(section) is null) =>
            from section in line.Way.Sections
            where part.Find(section) is not null
            select line with { Way = new([section.First, section.Second]), ExtraTime = new Availability(plan with { Possessions = [line] }).ExtraTime(section) },
        _ => Enumerable.Repeat(possession, 1),
    });

    private static Train WithLongerStop(Train train, PointId point, Duration extra, bool hasTimes)
    {
        var (late, calls) = (Duration.Zero, train.Calls.ToBuilder());
        foreach (var (position, call) in train.Calls.Index())
        {
            var arrival = call.Arrival + late;
            var isLonger = call.Point == point && call.Stops && position > 0 && position < calls.Count - 1;
            late += isLonger ? extra : Duration.Zero;

            // A line plan's stops are designed from their ranges.
            var ranged = isLonger && !hasTimes ? call with { MinDwell = call.MinDwell + extra, MaxDwell = call.MaxDwell + extra } : call;
            calls[position] = ranged with { Arrival = arrival, Departure = call.Departure + late };
        }

        return train with { Calls = calls.DrainToImmutable() };
    }
}
