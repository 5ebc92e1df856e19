using Railtakt.Periodic;

namespace Railtakt.ConflictResolver.Model;

internal static class Activities
{
    public static int[] Ends(this PeriodicActivity activity) => [activity.From, activity.To];

    public static int OtherEnd(this PeriodicActivity activity, int at) => activity.From + activity.To - at;

    /// <summary>The bounds moved to a duration, as CPF-Dep does with a fixed run, or else widened just enough to allow it.</summary>
    public static PeriodicActivity Allowing(this PeriodicActivity bounds, int duration, bool moves) =>
        moves ? bounds with { Lower = duration, Upper = duration } : bounds with { Lower = Math.Min(bounds.Lower, duration), Upper = Math.Max(bounds.Upper, duration) };
}
