using Railtakt.Events;

namespace Railtakt.Ttap.Rules;

/// <summary>A pair planned closer than the norm may stay that close, and no closer.</summary>
internal static class KeptGap
{
    /// <summary>The shifts that bring a planned gap between zero and one period: two if the times coincide.</summary>
    public static IEnumerable<int> PlannedOffsets(Duration planned, Duration period) =>
        Enumerable.Range(-planned.WholePeriods(period), planned.Modulo(period) == Duration.Zero ? 2 : 1);

    public static IEnumerable<Precedence> At(Gap gap, int periodOffset, Duration period)
    {
        var to = gap.To + (period * periodOffset);
        return [AsPlanned(Precedence.Of(gap.From + gap.Least, to)), AsPlanned(Precedence.Of(to, gap.From + gap.Most))];
    }

    public static Precedence AsPlanned(Precedence precedence) => precedence with { Slack = Duration.Max(precedence.Slack, Duration.Zero) };
}
