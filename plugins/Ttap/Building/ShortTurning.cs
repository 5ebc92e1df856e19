namespace Railtakt.Ttap.Building;

/// <summary>Cuts trains at the last possible station on each side of every closure (Van Aken et al. 2017, section 3).</summary>
internal static class ShortTurning
{
    public static ImmutableArray<Stretch> Cut(Plan plan)
    {
        var (open, taken) = (new Availability(plan), plan.Trains.Select(train => train.Id).ToHashSet());
        var stretches = ImmutableArray.CreateBuilder<Stretch>();
        foreach (var train in plan.Trains)
        {
            var parts = OpenParts(train, open).Select(part => Trim(part, plan.Infrastructure)).Where(part => part.First < part.Last).ToList();
            if (train.IsFreight)
            {
                parts.RemoveAll(part => part.IsCutAtStart || part.IsCutAtEnd);
            }

            stretches.AddRange(parts.Count == 1 ? parts : parts.Select((part, index) => part with { Id = FreeName(train.Id, index + 1, taken) }));
        }

        return stretches.DrainToImmutable();
    }

    /// <summary>Whether the train needs a platform at a station that a possession has closed.</summary>
    public static bool IsBarredFrom(Train train, int position, Availability open)
    {
        var call = train.Calls[position];
        return open.IsPossessed(call.Point) && open.Platforms(call.Point) == 0
            && (position == 0 || position == train.Calls.Length - 1 || Stays.TakesPlatform(train, position, open));
    }

    private static IEnumerable<Stretch> OpenParts(Train train, Availability open)
    {
        var first = 0;
        for (var position = 0; position < train.Calls.Length; position++)
        {
            if (position == train.Calls.Length - 1 || open.Tracks(train.SectionAfter(position)) == 0
                || IsBarredFrom(train, position, open) || IsBarredFrom(train, position + 1, open))
            {
                yield return new(train.Id, train, first, position);
                first = position + 1;
            }
        }
    }

    private static Stretch Trim(Stretch part, Infrastructure infrastructure)
    {
        while (part.IsCutAtStart && part.First < part.Last && !MayTurn(part.First))
        {
            part = part with { First = part.First + 1 };
        }

        while (part.IsCutAtEnd && part.First < part.Last && !MayTurn(part.Last))
        {
            part = part with { Last = part.Last - 1 };
        }

        return part;

        bool MayTurn(int position) => part.Planned.Calls[position] is { Stops: true } call && infrastructure[call.Point].CanTurn;
    }

    private static TrainId FreeName(TrainId planned, int part, HashSet<TrainId> taken)
    {
        var name = new TrainId($"{planned}.{part}");
        return taken.Add(name) ? name : FreeName(name, part, taken);
    }
}
