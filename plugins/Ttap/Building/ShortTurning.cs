using Railtakt.Ttap.Freight;

namespace Railtakt.Ttap.Building;

/// <summary>Cuts trains at the last possible station on each side of every closure (Van Aken et al. 2017, section 3).</summary>
internal static class ShortTurning
{
    public static ImmutableArray<Stretch> Cut(Plan plan, TtapOptions options)
    {
        var (open, taken, freight) = (new Availability(plan), plan.Trains.Select(train => train.Id).ToHashSet(), new FreightPaths(plan, options.Freight));
        var stretches = ImmutableArray.CreateBuilder<Stretch>();
        foreach (var train in plan.Trains)
        {
            var parts = OpenParts(train, open).Select(part => Trim(part, plan.Infrastructure)).Where(part => part.First < part.Last).ToList();
            if (!train.IsFreight)
            {
                stretches.AddRange(parts.Select((part, index) => part with
                {
                    Id = parts.Count == 1 ? train.Id : FreeName(train.Id, index + 1, taken),
                    TurningPoints = TurningPoints(part, plan, open, options),
                }));
            }
            else if (parts is [{ IsCutAtStart: false, IsCutAtEnd: false } whole])
            {
                stretches.Add(whole);
            }
            else if (freight.For(train) is { IsEmpty: false } routes)
            {
                stretches.Add(new(train.Id, train, 0, train.Calls.Length - 1) { Routes = routes });
            }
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
        while (part.IsCutAtStart && part.First < part.Last && !MayTurn(part.Planned, part.First, infrastructure))
        {
            part = part with { First = part.First + 1 };
        }

        while (part.IsCutAtEnd && part.First < part.Last && !MayTurn(part.Planned, part.Last, infrastructure))
        {
            part = part with { Last = part.Last - 1 };
        }

        return part;
    }

    private static bool MayTurn(Train train, int position, Infrastructure infrastructure) => train.Calls[position] is { Stops: true } call && infrastructure[call.Point].CanTurn;

    // Section 5.3. At a closure the stretch's own end is the first of the turning points.
    private static ImmutableArray<int> TurningPoints(Stretch part, Plan plan, Availability open, TtapOptions options)
    {
        if (options.ShortTurning == TurningFreedom.Fixed)
        {
            return [];
        }

        var further = options.TurningPoints - 1;
        var possible = Enumerable.Range(part.First + 1, part.Last - part.First - 1).Where(position => MayTurn(part.Planned, position, plan.Infrastructure)).ToList();
        var atClosures = possible.Take(part.IsCutAtStart ? further : 0).Concat(possible.TakeLast(part.IsCutAtEnd ? further : 0));
        var atBottlenecks = Bottlenecks(part, plan.Infrastructure, open).SelectMany(place =>
            possible.Where(position => position < place).TakeLast(further).Concat(possible.Where(position => position > place).Take(further)));
        return [.. atClosures.Union(options.ShortTurning == TurningFreedom.Flexible ? atBottlenecks : []).Order()];
    }

    // A station by its position, and a section halfway between those of its ends.
    private static IEnumerable<double> Bottlenecks(Stretch part, Infrastructure infrastructure, Availability open)
    {
        for (var position = part.First; position <= part.Last; position++)
        {
            if (open.IsPossessed(part.Planned.Calls[position].Point))
            {
                yield return position;
            }

            if (position < part.Last && IsRestricted(part.Planned.SectionAfter(position)))
            {
                yield return position + 0.5;
            }
        }

        bool IsRestricted(SectionId section) => open.Tracks(section) < infrastructure[section].Tracks || open.ExtraTime(section) > Duration.Zero;
    }

    public static TrainId FreeName(TrainId planned, int part, HashSet<TrainId> taken)
    {
        var name = new TrainId($"{planned}.{part}");
        return taken.Add(name) ? name : FreeName(name, part, taken);
    }
}
