namespace Railtakt.Core.Checking;

/// <summary>Trains that arrive as one, or leave as one, have one platform from when the first comes until the last goes.</summary>
internal static class SharedPlatforms
{
    public static IEnumerable<PlatformUse> Merged(IEnumerable<PlatformUse> each, VehicleLinks links)
    {
        List<PlatformUse> uses = [.. each];

        // A train alone on its way shares nothing, and most are.
        var mayShare = uses.ConvertAll(use => !IsOnItsWay(use) || links.IsCoupled(use.Train));
        var byMovement = uses.Index().Where(use => mayShare[use.Index])
            .SelectMany(use => Movements(use.Item), (use, at) => (at.Movement, use.Index, at.Time))
            .ToLookup(entry => entry.Movement);
        var isTaken = new bool[uses.Count];
        for (var first = 0; first < uses.Count; first++)
        {
            if (!mayShare[first])
            {
                yield return uses[first];
                continue;
            }

            if (isTaken[first])
            {
                continue;
            }

            isTaken[first] = true;
            List<PlatformUse> group = [uses[first]];
            for (var member = 0; member < group.Count; member++)
            {
                foreach (var (movement, time) in Movements(group[member]))
                {
                    // Portions of a periodic timetable may count their times from different periods.
                    foreach (var other in byMovement[movement].Where(other => !isTaken[other.Index]))
                    {
                        isTaken[other.Index] = true;
                        group.Add(uses[other.Index] with { From = uses[other.Index].From + (time - other.Time) });
                    }
                }
            }

            yield return group.Count == 1 ? group[0] : Span(group);
        }

        IEnumerable<(CallEvent Movement, Instant Time)> Movements(PlatformUse use)
        {
            if (use.Begins.IsArrival)
            {
                yield return (links.Movement(use.Begins), use.From);
            }

            if (!use.Ends.IsArrival)
            {
                yield return (links.Movement(use.Ends), use.From + use.Length);
            }
        }
    }

    private static bool IsOnItsWay(PlatformUse use) => use.Begins.IsArrival && use.Ends == use.Begins with { IsArrival = false };

    private static PlatformUse Span(List<PlatformUse> group)
    {
        var first = group.OrderBy(use => use.From).First();
        var last = group.OrderBy(use => use.From + use.Length).Last();
        return first with { Length = last.From + last.Length - first.From, Ends = last.Ends };
    }
}
