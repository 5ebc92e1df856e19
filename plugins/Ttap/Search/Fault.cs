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

    /// <summary>The requirement; of a station, only the crowd.</summary>
    public Requirement RowIn(Problem problem) =>
        problem.Requirements[Requirement] is Capacity capacity ? capacity.Only(Stays) : problem.Requirements[Requirement];

    /// <summary>The trains outside the model that take part.</summary>
    public IEnumerable<TrainId> BystandersIn(Requirement broken) =>
        broken is Capacity capacity ? Stays.Select(stay => capacity.Stays[stay].Bystander).OfType<TrainId>() : broken.Bystanders;

    /// <summary>What is left of it if those trains give way; null if nothing is.</summary>
    public Fault? WithoutBystanders(Problem problem)
    {
        if (!problem.HasBystanders[Requirement])
        {
            return this;
        }

        return problem.Requirements[Requirement] is Capacity capacity
            && Array.FindAll(Stays, stay => capacity.Stays[stay].Bystander is null) is var own && own.Length > capacity.Limit
            ? this with { Stays = own }
            : null;
    }
}
