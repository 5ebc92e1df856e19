namespace Railtakt;

/// <summary>What an adjusted timetable was made from, and the limits the checker holds it to.</summary>
/// <param name="Planned">The plan before adjusting. Each adjusted train's <see cref="Train.Original"/> names one of its trains.</param>
/// <param name="MaxDelay">How late any event may be.</param>
/// <param name="ExistingConflicts">Whether conflicts in the planned timetable may stay.</param>
public sealed record Adjustment(Plan Planned, Duration MaxDelay, ExistingConflicts ExistingConflicts)
{
    /// <summary>Whether the user has edited the plan since. Its trains are then no longer compared with the planned ones, except to keep conflicts.</summary>
    public bool IsEdited { get; init; }

    /// <summary>What freight on a new route must obey; null if no train may leave its route.</summary>
    public FreightRules? Freight { get; init; }

    /// <summary>Null if passenger trains keep their routes and stops.</summary>
    internal MeasureRules? Measures { get; init; }

    /// <summary>So that a later step counts passengers as the adjusting one did.</summary>
    internal PassengerBasis? Passengers { get; init; }
}

/// <summary>How an adjusting step has counted passengers.</summary>
/// <param name="Perception">What a change takes and counts for.</param>
/// <param name="PerTrain">Without demand, how many are on an average train.</param>
/// <param name="Prices">Its harm other than their time and the hours of lost running, in passenger-minutes.</param>
internal sealed record PassengerBasis(Perception Perception, double PerTrain, double Prices)
{
    public static PassengerBasis Usual { get; } = new(Perception.Usual with { TransferPenalty = Duration.Minutes(5) }, 100, 0);

    /// <summary>When trains must change though no works are in force. Journeys count then too.</summary>
    public ImmutableArray<TimeWindow> Disturbed { get; init; } = [];
}

/// <summary>What to do where the planned timetable already breaks the norms.</summary>
public enum ExistingConflicts
{
    /// <summary>They may stay as bad as planned, and no worse.</summary>
    Keep,

    /// <summary>They are removed like any other conflict.</summary>
    Resolve,
}
