using Railtakt.Events;

namespace Railtakt.Ttap.Search;

/// <summary>A broken requirement with the services behind it. A station has one fault per crowd, with the places of its stays.</summary>
internal sealed record Fault(int Requirement, int[] Stays, int[] Services)
{
    public static IEnumerable<Fault> Among(IEnumerable<int> requirements, Problem problem, Schedule schedule) =>
        requirements.Where(index => !problem.IsMet(index, schedule)).SelectMany(index => Of(index, problem, schedule));

    public static IEnumerable<Fault> Of(int broken, Problem problem, Schedule schedule) => problem.Requirements[broken] is Capacity capacity
        ? from crowd in Crowding.Crowds(capacity, schedule, problem.Period)
          let stays = crowd.Select(member => member.Stay).Distinct().ToArray()
          select new Fault(broken, stays, problem.ServicesOf(capacity.Only(stays)))
        : [new(broken, [], problem.ServicesOf(broken))];
}
