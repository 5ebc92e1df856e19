using System.ComponentModel;
using Railtakt.Core.Editing;

namespace Railtakt.Ttap.Pins;

internal enum Ruling
{
    Turn,
    Divert,
    Cancel,
    Keep,
}

/// <summary>What the planner has decided for one train, in place of the optimiser.</summary>
internal sealed record Overrule : IExtensionOptions
{
    [Description("The planned train.")]
    public required TrainId Train { get; init; }

    [Description("To turn at a station, take a way round the works, not run, or keep all of its route that closures leave.")]
    public required Ruling Decision { get; init; }

    [Description("Where it turns; or a point that its diversion passes.")]
    public PointId? At { get; init; }

    /// <summary>Of real days, those that are planned by themselves.</summary>
    public List<Train> TrainsIn(Plan plan) =>
        [.. Runs.Named(Train, plan).SelectMany(plan.PartsOf).Where(train => !plan.IsRepeat(train.Calls[0].Departure))];

    /// <summary>The position at which a train is to turn; null if it makes no stop there on its way.</summary>
    public int? TurnIn(Train train) => Enumerable.Range(1, train.Calls.Length - 2).Cast<int?>()
        .FirstOrDefault(position => train.Calls[position.GetValueOrDefault()] is { IsPublic: true } call && call.Point == At);

    public IEnumerable<OptionProblem> Validate(Plan plan)
    {
        var trains = TrainsIn(plan);
        if (trains.Count == 0 && Runs.Named(Train, plan).Exists(run => plan.PartsOf(run).Count > 0))
        {
            const string Remedy = "Overrule that day's train, or give the network share_plans: no.";
            return [new(nameof(Train), $"{Train} gets the plan of an earlier day", Remedy)];
        }

        return (Decision, At) switch
        {
            (Ruling.Turn, null) => [new(nameof(Decision), "a turn needs a station", "Add \"at\".")],
            (Ruling.Turn, { } point) => TurningProblems(trains, plan.Infrastructure[point]),
            (Ruling.Cancel or Ruling.Keep, not null) => [new(nameof(At), "this decision is for the whole train", "Remove \"at\".")],
            (Ruling.Divert, not null) when trains.Exists(train => train.IsFreight) =>
                [new(nameof(At), "the step chooses a freight train's way", "Remove \"at\".")],
            _ => [],
        };
    }

    public override string ToString() => Decision switch
    {
        Ruling.Turn => $"turn {Train} at {At}",
        Ruling.Divert => At is null ? $"divert {Train}" : $"divert {Train} by {At}",
        Ruling.Cancel => $"cancel {Train}",
        _ => $"keep {Train}",
    };

    private IEnumerable<OptionProblem> TurningProblems(List<Train> trains, Point point)
    {
        if (trains.Exists(train => train.IsFreight))
        {
            yield return new(nameof(Decision), $"{Train} is a freight train, and is never turned", "Divert or cancel it.");
        }
        else if (!point.CanTurn)
        {
            yield return new(nameof(At), $"trains may not turn at {point.Label}", "Choose another station, or let them turn there.");
        }
        else if (trains.Count > 0 && trains.TrueForAll(train => TurnIn(train) is null))
        {
            yield return new(nameof(At), $"{Train} makes no stop on its way at {point.Label}", "Name a stop between its ends.");
        }
    }
}
