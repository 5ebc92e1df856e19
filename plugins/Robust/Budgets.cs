namespace Railtakt.Robust;

/// <summary>How much may be disturbed, and how many seconds recovery may take.</summary>
internal readonly record struct Budgets(double Alpha, double BetaSeconds)
{
    /// <summary>An infinite beta asks for the least that will do.</summary>
    public bool SeeksBeta => double.IsInfinity(BetaSeconds);

    /// <summary>How hard a disturbance strikes in the worst case, by the rank of its effect from the largest down: the knapsack (6.19).</summary>
    public double Strength(int rank) => Math.Clamp(Alpha - rank, 0, 1);

    /// <summary>The seconds of the recovery budget that a rule needs in the worst case, (6.17).</summary>
    public double Recovery(IEnumerable<Disturbance> rule, ImmutableHashSet<CallEvent> counted) =>
        Worst(rule.Select(disturbance => disturbance.Delays.Where(delay => counted.Contains(delay.Key)).Sum(delay => delay.Value)));

    /// <summary>The most that some effects, each at full strength, can add up to.</summary>
    public double Worst(IEnumerable<double> effects)
    {
        var budgets = this;
        return effects.Where(effect => effect > 0).OrderDescending().Select((effect, rank) => effect * budgets.Strength(rank)).Sum();
    }
}
