using Railtakt.Events;
using Railtakt.Ttap.Building;
using Railtakt.Ttap.Search;
using Railtakt.Ttap.Turnarounds;

namespace Railtakt.Ttap.Districts;

/// <summary>Adds a fault to a district, with the rows that its next solutions would break one by one.</summary>
internal sealed class Surroundings(Problem problem, Ledger ledger, District district)
{
    // A station that has been crowded so often is stated whole.
    private const int CrowdsBeforeWhole = 3;

    // An ordering that a solution misses by less is likely to be broken by the next.
    private const int NearSeconds = 120;

    public void Add(Fault fault)
    {
        if (problem.Requirements[fault.Requirement] is Capacity capacity)
        {
            AddCrowd(fault, capacity);
        }
        else
        {
            AddRow(fault.Requirement);
        }
    }

    /// <summary>A detour may pass at any time of its window, so it gets the rows of its routes at once, but not their prices.</summary>
    public void AddRoutes()
    {
        if (district.LacksRoutes)
        {
            AddRoutes(district.Services.Min);
            district.LacksRoutes = false;
        }
    }

    /// <summary>Adds the rows that a solution breaks, and claims the delays that nobody counts. Returns whether there were any.</summary>
    public bool AddAround(Footprint footprint)
    {
        var faults = footprint.Faults().Select(fault => fault.WithoutBystanders(problem)).OfType<Fault>()
            .Where(fault => !problem.IsOwn[fault.Requirement] && !district.Rows.Covers(fault)).ToList();
        faults.ForEach(Add);
        foreach (var station in faults.Where(fault => fault.Stays.Length > 0).Select(fault => fault.Requirement).Distinct())
        {
            district.Crowded[station] = district.Crowded.GetValueOrDefault(station) + 1;
        }

        var unclaimed = footprint.Late.FindAll(index => ledger.OwnerOf(index) is null);
        unclaimed.ForEach(index => ledger.Claim(district, index));
        var hasGrown = faults.Count > 0 || unclaimed.Exists(index => problem.Prices.PerSecond[index] > 0);
        if (hasGrown)
        {
            AddPressed(footprint.Late, footprint.Solution);
        }

        return hasGrown;
    }

    private void AddRoutes(int service)
    {
        problem.EventsOf[service].ForEach(index => ledger.Claim(district, index));
        var met = problem.Involving[service].Where(IsPlainOrdering).ToList();
        var events = met.SelectMany(index => problem.Requirements[index].Events()).Select(id => id.Number).ToHashSet();
        var among = events.SelectMany(index => problem.AtEvent[index]).Distinct().Where(IsPlainOrdering)
            .Where(index => problem.Requirements[index].Events().TrueForAll(id => events.Contains(id.Number)));
        foreach (var index in met.Union(among))
        {
            Take(index);
        }
    }

    private void AddPressed(List<int> late, Schedule solution)
    {
        var later = solution.Clone();
        foreach (var index in late)
        {
            later.Delays[index] = Math.Min(later.Delays[index] + NearSeconds, problem.MaxDelays[index]);
        }

        foreach (var index in late.SelectMany(index => problem.AtEvent[index]).Distinct().Where(IsPlainOrdering))
        {
            if (!district.Rows.Has(index) && !problem.IsMet(index, later))
            {
                AddRow(index);
            }
        }
    }

    private static bool IsOfTurning(Requirement requirement) => requirement is Quota or Ordering
        && requirement.Rule is NetworkBuilder.Turning or MissedTurns.Rule;

    private bool IsPlainOrdering(int index) => problem.Requirements[index] is Ordering ordering
        && !problem.IsOwn[index] && !problem.HasBystanders[index] && !IsOfTurning(ordering)
        && problem.ServicesOf(index).All(IsWelcome);

    // Another district's detour would bring all of its choices.
    private bool IsWelcome(int service) => !problem.IsRerouted(service) || district.Services.Contains(service);

    private void AddRow(int index)
    {
        var requirement = problem.Requirements[index];
        if (IsOfTurning(requirement))
        {
            AddTurning(requirement.Place, [index]);
            return;
        }

        Take(index);
        requirement.Events().ForEach(id => ledger.Claim(district, id.Number));
        AddTurningBehind(requirement.Place, requirement.Decisions());
    }

    private void Take(int index)
    {
        district.Services.UnionWith(problem.ServicesOf(index));
        if (!problem.IsOwn[index])
        {
            district.Rows.Add(index, []);
        }
    }

    // The stays of the crowd, and the other ways in which its trains could stand there.
    private void AddCrowd(Fault fault, Capacity capacity)
    {
        var crowds = district.Crowded.GetValueOrDefault(fault.Requirement);
        var events = capacity.Only(fault.Stays).Events().ToHashSet();
        var isWhole = crowds >= CrowdsBeforeWhole && !problem.IsDated;
        var others = Enumerable.Range(0, capacity.Stays.Length).Where(place => capacity.Stays[place] is { Bystander: null } stay
            && (isWhole || events.Contains(stay.Start.Event) || events.Contains(stay.End.Event))
            && problem.ServicesOf(capacity.Only([place])).All(IsWelcome));
        int[] stays = [.. fault.Stays.Union(others)];
        var row = capacity.Only(stays);
        district.Rows.Add(fault.Requirement, stays);
        district.Services.UnionWith(problem.ServicesOf(row));
        row.Events().ForEach(id => ledger.Claim(district, id.Number));
        AddTurningBehind(capacity.Place, row.Decisions());
    }

    private void AddTurningBehind(string place, IEnumerable<Decision> decisions) =>
        AddTurning(place, decisions.Where(decision => problem.EventsBehind[decision.Index].Count == 0)
            .SelectMany(decision => problem.AtChoice[decision.Index]));

    // One train's partner bears on all the others' at that station.
    private void AddTurning(string place, IEnumerable<int> first)
    {
        var open = new Stack<int>(first);
        var seen = new HashSet<int>();
        while (open.TryPop(out var index))
        {
            var requirement = problem.Requirements[index];
            if (!IsOfTurning(requirement) || requirement.Place != place || problem.HasBystanders[index]
                || district.Rows.Has(index) || !seen.Add(index))
            {
                continue;
            }

            Take(index);
            foreach (var decision in requirement.Decisions().Where(decision => problem.EventsBehind[decision.Index].Count == 0))
            {
                problem.AtChoice[decision.Index].ForEach(open.Push);
            }
        }
    }
}
