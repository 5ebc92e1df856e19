using Railtakt.Studies.Running;

namespace Railtakt.Studies.Possessions;

/// <summary>What sets of works add to the base scenario's harm: as solved in full where they have been, and otherwise estimated from the works alone and in pairs.</summary>
internal sealed class Harms(IReadOnlyDictionary<ulong, RunResult> trials, bool hasBase = true)
{
    // Differences below this share of the two works' harm are within what solvers are asked to prove.
    private const double Tolerance = 0.002;

    public Dictionary<ulong, RunResult> Confirmations { get; } = [];

    public IReadOnlyDictionary<ulong, RunResult> Trials => trials;

    /// <summary>The harm without any of the works. All else is measured from it.</summary>
    public double? Base { get; } = hasBase ? trials.GetValueOrDefault(0UL)?.Harm : 0;

    /// <summary>The extra harm of a pair that was tried in another window.</summary>
    public Func<int, int, double?> Elsewhere { get; init; } = (_, _) => null;

    /// <summary>Infinite for a run that proves there is no timetable; null where nothing is known.</summary>
    public double? Of(RunResult? run) => run?.Status == "infeasible" ? double.PositiveInfinity : run?.Harm - Base;

    public double? Alone(int work) => Of(trials.GetValueOrDefault(Programme.SetOf(work)));

    public double? Together(int one, int other) => Of(trials.GetValueOrDefault(Programme.SetOf(one, other)));

    /// <summary>What the two cost together beyond their harm alone; null unless that is more than better solving could explain.</summary>
    public double? Extra(int one, int other) => Measured(one, other) switch
    {
        null => null,
        { } extra when Math.Abs(extra) <= Tolerance * Math.Abs((Alone(one) + Alone(other)).GetValueOrDefault()) => 0,
        > 0 and var extra when extra > Gap(Programme.SetOf(one, other)) + Gap(0) => extra,
        var extra when -extra > Gap(Programme.SetOf(one)) + Gap(Programme.SetOf(other)) => extra,
        _ => AreApart(one, other) ? 0 : null,
    };

    public bool IsUnclear(ulong pair) => Programme.Members(pair).ToList() is [var one, var other] && Verdict(one, other) == "unclear";

    public string Verdict(int one, int other) => Extra(one, other) switch
    {
        null => Measured(one, other) is null ? "unknown" : "unclear",
        double.PositiveInfinity => "impossible",
        0 => "independent",
        > 0 => "clash",
        _ => Together(one, other) <= (1 + Tolerance) * Math.Max(Alone(one) ?? 0, Alone(other) ?? 0) ? "free together" : "saving",
    };

    /// <summary>Savings between three works overlap, so no set is taken to cost less than its dearest pair.</summary>
    public double Estimated(ulong set)
    {
        var works = Programme.Members(set).ToList();
        var pairs = works.SelectMany((one, place) => works.Skip(place + 1).Select(other => (one, other))).ToList();
        var sum = works.Sum(work => Alone(work) ?? 0) + pairs.Sum(pair => Known(pair.one, pair.other) ?? 0);
        var inPairs = pairs.Select(pair => Alone(pair.one) + Alone(pair.other) + Known(pair.one, pair.other) ?? 0);
        return double.IsFinite(sum) ? inPairs.Append(sum).Max() : double.PositiveInfinity;
    }

    /// <summary>A set that was solved in full without a timetable is not proposed again.</summary>
    public double Best(ulong set) => Confirmations.TryGetValue(set, out var run) ? Of(run) ?? double.PositiveInfinity : Estimated(set);

    private double? Known(int one, int other) =>
        trials.ContainsKey(Programme.SetOf(one, other)) ? Extra(one, other) : Elsewhere(one, other);

    // Two timetables that change nothing at the same point can be laid over each other, so a difference is one of solving.
    private bool AreApart(int one, int other) =>
        trials[Programme.SetOf(one)].Reach is { } reach && trials[Programme.SetOf(other)].Reach?.Overlaps(reach) == false;

    private double? Measured(int one, int other) => Together(one, other) - Alone(one) - Alone(other) is { } extra && !double.IsNaN(extra) ? extra : null;

    // By how much a trial's harm could still fall. A step without a bound is taken at its word.
    private double Gap(ulong set) => trials.TryGetValue(set, out var run) ? run.Objective - run.Bound ?? 0 : 0;
}
