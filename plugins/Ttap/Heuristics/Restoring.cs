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
                List<int> portions = [.. problem.WithPortions(service)];
                isChanged |= Keeps(portions, portion => problem.Copy(portion, problem.Preferred, schedule))
                    || Keeps(portions, portion => problem.EventsOf[portion].ForEach(index => schedule.Delays[index] = 0));
            }
        }

        return schedule;

        bool Keeps(List<int> services, Action<int> change)
        {
            services.ForEach(change);
            var isKept = services.Exists(service => problem.Differs(service, schedule, before))
                && problem.Cost(schedule, services) <= problem.Cost(before, services)
                && services.TrueForAll(service => problem.Involving[service].TrueForAll(index => problem.IsMet(index, schedule)));
            services.ForEach(service => problem.Copy(service, isKept ? schedule : before, isKept ? before : schedule));
            return isKept;
        }
    }
}
