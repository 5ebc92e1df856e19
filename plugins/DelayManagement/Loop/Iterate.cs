using Railtakt.DelayManagement.Waiting;

namespace Railtakt.DelayManagement.Loop;

/// <summary>A baseline or an iteration.</summary>
/// <param name="Policy">Where its decisions come from.</param>
/// <param name="Decisions">They, with what the wait-depart model expects of them.</param>
/// <param name="Outcome">What comes of them.</param>
/// <param name="Refused">How many connections the station areas had no room for.</param>
/// <param name="Elapsed">The time that both took.</param>
internal sealed record Iterate(string Policy, Decisions Decisions, Outcome Outcome, int Refused, TimeSpan Elapsed)
{
    public double Delay => Outcome.Delay;
}
