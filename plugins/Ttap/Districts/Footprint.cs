using Railtakt.Events;
using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Districts;

/// <summary>Where a district's solution departs from the cheapest schedule.</summary>
internal sealed class Footprint(Problem problem, Schedule cheapest, District district, Schedule solution)
{
    public Schedule Solution => solution;

    public List<int> Late { get; } =
        [.. district.Services.SelectMany(service => problem.EventsOf[service]).Where(index => solution.Delays[index] > 0)];

    public List<Decision> Decided { get; } =
    [
        .. district.Services.SelectMany(service => problem.ChoicesOf[service]).Distinct()
            .Where(choice => solution.Answers[choice] != cheapest.Answers[choice])
            .Select(choice => new Decision(choice, solution.Answers[choice])),
    ];

    /// <summary>The faults that it has a part in. Those elsewhere are other districts'.</summary>
    public IEnumerable<Fault> Faults()
    {
        var touched = Late.SelectMany(index => problem.AtEvent[index])
            .Concat(Decided.SelectMany(decision => problem.AtChoice[decision.Index]));
        return Fault.Among(touched.Distinct(), problem, solution).Where(fault => Touches(fault.RowIn(problem)));
    }

    /// <summary>What it costs by another district's shares.</summary>
    public double CostTo(District other) =>
        Late.Where(other.Shares.Events.Contains).Sum(index => problem.Prices.PerSecond[index] * solution.Delays[index])
        + Decided.Sum(decision => other.Shares.Decisions.GetValueOrDefault(decision));

    /// <summary>A valid schedule, but for what the district counts or changes. It may have faults.</summary>
    public Schedule Over(Schedule valid)
    {
        var overlaid = valid.Clone();
        foreach (var index in district.Services.SelectMany(service => problem.EventsOf[service]))
        {
            overlaid.Delays[index] = Math.Max(solution.Delays[index], district.Shares.Events.Contains(index) ? 0 : valid.Delays[index]);
        }

        var stated = district.Rows.Rows.SelectMany(row => row.Decisions()).Concat(Decided).Select(decision => decision.Index);
        foreach (var choice in stated.Concat(district.Services.Where(problem.IsRerouted).SelectMany(service => problem.ChoicesOf[service])))
        {
            overlaid.Answers[choice] = solution.Answers[choice];
        }

        return overlaid;
    }

    /// <summary>The district with which it shares most costs, or else most faults in a valid schedule; null if there is none.</summary>
    public District? MostEntangled(IEnumerable<District> others, Schedule valid)
    {
        var faults = Fault.Among(problem.Around(district.Services), problem, Over(valid)).Select(fault => fault.RowIn(problem)).ToList();
        var entangled =
            from other in others
            let burden = CostTo(other) + (other.Footprint?.CostTo(district) ?? 0)
            let shared = faults.Count(row => other.Footprint?.Touches(row) == true || row.Events().Exists(id => IsLateIn(other, id)))
            where burden > 0 || shared > 0
            orderby burden descending, shared descending
            select other;
        return entangled.FirstOrDefault();

        bool IsLateIn(District other, EventId id) => valid.DelayOf(id) > 0 && other.Shares.Events.Contains(id.Number);
    }

    private bool Touches(Requirement row) => row.Events().Exists(id => solution.DelayOf(id) > 0)
        || row.Decisions().Any(decision => solution.Holds(decision) != cheapest.Holds(decision));
}
