using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Heuristics;

/// <summary>
/// Puts every train back on plan that nothing keeps from it. A search that is cut short leaves some that it has not come to.
/// </summary>
internal static class Restoring
{
    public static Schedule Restore(Problem problem, Schedule valid)
    {
        var schedule = valid.Clone();
        var before = valid.Clone();
        for (var isChanged = true; isChanged;)
        {
            isChanged = false;
            foreach (var service in problem.Differing(schedule, problem.Preferred).ToList())
            {
                isChanged |= Keeps(service, () => problem.Copy(service, problem.Preferred, schedule))
                    || Keeps(service, () => problem.EventsOf[service].ForEach(index => schedule.Delays[index] = 0));
            }
        }

        return schedule;

        bool Keeps(int service, Action change)
        {
            change();
            var isKept = problem.Differs(service, schedule, before) && problem.Cost(schedule, service) <= problem.Cost(before, service)
                && problem.Involving[service].TrueForAll(index => problem.IsMet(index, schedule));
            problem.Copy(service, isKept ? schedule : before, isKept ? before : schedule);
            return isKept;
        }
    }
}
