using Railtakt.Events;
using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Patterns;

/// <summary>A digest of what a requirement asks, whatever the time of day. Two that share one by chance only spoil a first guess.</summary>
internal static class Likeness
{
    public static long Of(Requirement requirement)
    {
        var digest = requirement is Quota quota ? Mix(quota.AtLeast, quota.AtMost) : (requirement as Capacity)?.Limit ?? -1L;
        digest = Mix(digest, requirement.HasBystanders() ? 1 : 0);
        foreach (var decision in requirement.Decisions())
        {
            digest = Mix(digest, decision.Value ? decision.Index : ~decision.Index);
        }

        foreach (var (before, after, slack) in requirement.Precedences())
        {
            digest = Mix(Mix(Mix(digest, before.Number), after.Number), slack.Seconds);
        }

        if (requirement is Capacity { Stays: [var first, ..] stays })
        {
            foreach (var moment in stays.SelectMany(stay => new[] { stay.Start, stay.End }))
            {
                digest = Mix(Mix(digest, moment.Event.Number), (moment.Planned - first.Start.Planned).Seconds);
            }
        }

        return digest;
    }

    // A step of Knuth's linear congruential generator, with the high bits folded in.
    private static long Mix(long digest, int value) => unchecked(((digest ^ (digest >>> 29)) * 6364136223846793005) + value);
}
