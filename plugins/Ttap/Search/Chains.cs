using Railtakt.Events;
using Railtakt.Ttap.Building;

namespace Railtakt.Ttap.Search;

/// <summary>
/// On real days another partner for one train shifts those of all later ones at that station. A group that took them in one by one
/// would be solved once for each.
/// </summary>
internal sealed class Chains(Problem problem)
{
    // A shift that has come so far seldom ends before the works do.
    private const int LongShift = 16;

    /// <summary>The services to join for a fault.</summary>
    /// <param name="fault">One of the relaxed schedule.</param>
    /// <param name="groupSize">How many services its groups have.</param>
    public IEnumerable<int> Behind(Fault fault, int groupSize)
    {
        var services = fault.Services.ToHashSet();
        var broken = problem.Requirements[fault.Requirement];
        var open = new Stack<int>(problem.IsDated && groupSize >= LongShift && IsPairing(broken) ? services : []);
        while (open.TryPop(out var service))
        {
            var partners = problem.Involving[service]
                .Where(index => IsPairing(problem.Requirements[index]) && problem.Requirements[index].Place == broken.Place)
                .SelectMany(problem.ServicesOf);
            foreach (var partner in partners.Where(services.Add))
            {
                open.Push(partner);
            }
        }

        return services;
    }

    private static bool IsPairing(Requirement requirement) => requirement is Quota { Rule: NetworkBuilder.Turning };
}
