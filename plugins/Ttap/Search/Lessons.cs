using Railtakt.Events;

namespace Railtakt.Ttap.Search;

/// <summary>What a relaxation has found out. It all holds in a network with more services, where the next one goes on from it.</summary>
/// <param name="Relaxed">Its last schedule.</param>
/// <param name="Groups">Its groups.</param>
internal sealed record Lessons(Schedule Relaxed, List<Lesson> Groups)
{
    /// <summary>Those of the relaxation with free delays, if there was one.</summary>
    public Lessons? OfDecisions { get; init; }

    /// <param name="carry">Makes a schedule one of the larger network.</param>
    /// <param name="choices">The index there of each choice.</param>
    public Lessons Carried(Func<Schedule, Schedule> carry, int[] choices)
    {
        return new(carry(Relaxed), Groups.ConvertAll(group => group with { Rows = group.Rows.ConvertAll(Renumbered) }))
        {
            OfDecisions = OfDecisions?.Carried(carry, choices),
        };

        ImmutableArray<Decision> All(ImmutableArray<Decision> decisions) =>
            ImmutableArray.CreateRange(decisions, decision => decision with { Index = choices[decision.Index] });

        Requirement Renumbered(Requirement row) => row switch
        {
            Ordering ordering => ordering with { When = All(ordering.When) },
            Capacity capacity => capacity with { Stays = [.. capacity.Stays.Select(stay => stay with { When = All(stay.When) })] },
            Quota quota => quota with { Decisions = All(quota.Decisions) },
            _ => row,
        };
    }
}

/// <summary>A <see cref="Group"/>, apart from its network.</summary>
internal sealed record Lesson(int[] Services, List<Requirement> Rows, List<Floor> Floors, double Bound, bool IsSolved, int Setbacks);
