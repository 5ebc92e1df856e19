namespace Railtakt;

/// <summary>A feedback rule of the step pot: it looks at who lost by fitting the ideal timetable, and asks for other trials (Polinder 2020, section 4.4.3).</summary>
public interface IProfitFeedback : IExtension
{
    /// <summary>The profit structures to try next; none ends the feedback.</summary>
    /// <param name="ideal">The timetable that is being fitted.</param>
    /// <param name="rounds">The best trial of each round so far. The first is from before any feedback.</param>
    IEnumerable<ProfitStructure> Revise(Plan ideal, ImmutableArray<FittingTrial> rounds);
}

/// <summary>What it costs a train to deviate from the ideal timetable. Penalties are per minute, and come off the train's profit.</summary>
/// <param name="ShiftPenalty">For leaving its first point earlier or later.</param>
/// <param name="StretchPenalty">For longer stops.</param>
/// <param name="MaxShift">The most either way.</param>
/// <param name="MaxStretch">The most over all its stops.</param>
public sealed record ProfitStructure(double ShiftPenalty, double StretchPenalty, Duration MaxShift, Duration MaxStretch)
{
    /// <summary>For leaving one of these stops on its way earlier or later.</summary>
    public ImmutableDictionary<PointId, double> PointPenalties { get; init; } = [];

    /// <summary>Trains with a shift penalty of their own.</summary>
    public ImmutableDictionary<TrainId, double> ShiftPenalties { get; init; } = [];

    /// <summary>Trains with another profit than the step gives them.</summary>
    public ImmutableDictionary<TrainId, double> Profits { get; init; } = [];
}

/// <summary>The timetable that one profit structure led to.</summary>
/// <param name="Structure">The structure.</param>
/// <param name="Timetable">It fits the infrastructure, and lacks the trains that were cancelled.</param>
/// <param name="Cost">Perceived passenger minutes, and the price of cancellations.</param>
/// <param name="Losses">The pairs that are worse off than in the ideal timetable, the worst first.</param>
public sealed record FittingTrial(ProfitStructure Structure, Plan Timetable, double Cost, ImmutableArray<PairLoss> Losses);

/// <summary>What the passengers between two points lose.</summary>
/// <param name="Demand">Who they are.</param>
/// <param name="Minutes">Perceived minutes, summed over them.</param>
/// <param name="Trains">The trains that they take in the ideal timetable.</param>
public sealed record PairLoss(Demand Demand, double Minutes, ImmutableArray<TrainId> Trains);
