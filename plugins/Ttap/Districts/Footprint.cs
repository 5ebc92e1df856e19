using Railtakt.Events;
using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Districts;

/// <summary>Where a district's solution departs from the cheapest schedule.</summary>
internal sealed class Footprint(Problem problem, Schedule cheapest, District district, Schedule solution)
{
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

    public bool Touches(Requirement row) => row.Events().Exists(id => solution.DelayOf(id) > 0)
        || row.Decisions().Any(decision => solution.Holds(decision) != cheapest.Holds(decision));
}
