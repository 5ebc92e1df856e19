using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace Railtakt;

/// <summary>What a rerouted freight train must obey. The defaults are those of Bešinović, Widarno and Goverde (2020).</summary>
public record FreightRules : IExtensionOptions
{
    /// <summary>The lowest average speed on a section, in km/h.</summary>
    [Description("The lowest average speed on a section, in km/h.")]
    [Range(1.0, 500.0)]
    public double MinSpeed { get; init; } = 55;

    /// <summary>The highest speed, in km/h.</summary>
    [Description("The highest speed, in km/h.")]
    [Range(1.0, 500.0)]
    public double MaxSpeed { get; init; } = 90;

    /// <summary>What starting from a stop adds to a run.</summary>
    [Description("What starting from a stop adds to a run.")]
    public Duration StartingTime { get; init; } = new(30);

    /// <summary>What braking for a stop adds to a run.</summary>
    [Description("What braking for a stop adds to a run.")]
    public Duration BrakingTime { get; init; } = new(40);

    /// <summary>The shortest stop on the way.</summary>
    [Description("The shortest stop on the way.")]
    public Duration MinStop { get; init; } = Duration.Minutes(1);

    /// <summary>The shortest stop for a change of direction.</summary>
    [Description("The shortest stop for a change of direction.")]
    public Duration ReversalTime { get; init; } = Duration.Minutes(30);

    /// <summary>How much later than its fastest path on the new route a train may be; null for just under a period.</summary>
    [Description("How much later than its fastest path on the new route a train may be. Default: just under a period.")]
    public Duration? MaxDelay { get; init; }

    /// <summary>Points that new routes must pass.</summary>
    [Description("Points that a train's new route must pass, in order.")]
    public IReadOnlyList<Via> Via { get; init; } = [];

    /// <summary>The points that a train's new route must pass, in order.</summary>
    public IEnumerable<PointId> ViaFor(Train train) => Via.Where(via => via.Trains.Count == 0 || via.Trains.Contains(train.Id)).SelectMany(via => via.Points);

    /// <inheritdoc/>
    public IEnumerable<OptionProblem> Validate(Plan plan)
    {
        if (MinSpeed > MaxSpeed)
        {
            yield return new(nameof(MinSpeed), $"min_speed is {MinSpeed}, above the max_speed of {MaxSpeed}", "Swap or correct them.");
        }

        if (MaxDelay >= plan.Period)
        {
            yield return new(nameof(MaxDelay), $"max_delay is {MaxDelay}, and the timetable repeats every {plan.Period}", "Set it below the period.");
        }
    }
}

/// <summary>Points that the new routes of some freight trains must pass.</summary>
public sealed record Via : IExtensionOptions
{
    /// <summary>The trains; empty for all.</summary>
    [Description("The trains. Default: all that are rerouted.")]
    public IReadOnlyList<TrainId> Trains { get; init; } = [];

    /// <summary>The points, in order.</summary>
    [Description("The points, in order.")]
    public required IReadOnlyList<PointId> Points { get; init; }

    /// <inheritdoc/>
    public IEnumerable<OptionProblem> Validate(Plan plan) => plan.Trains.Where(train => !train.IsFreight && Trains.Contains(train.Id))
        .Select(train => new OptionProblem(nameof(Trains), $"{train.Id} is not a freight train", "Only freight is rerouted; take it off the list."));
}
