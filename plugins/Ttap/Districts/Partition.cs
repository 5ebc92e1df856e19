using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Districts;

/// <summary>The districts: at first one for each place where the cheapest schedule has faults, and one for each detour.</summary>
internal sealed class Partition
{
    // A day's works are too much for one solve, so they begin as a district for each hour.
    private const int SliceSeconds = 3600;

    private readonly Problem _problem;

    public Partition(Problem problem)
    {
        _problem = problem;
        Ledger = new(problem);
        var faults = Fault.Among(problem.AllRequirements, problem, Ledger.Cheapest)
            .Select(fault => fault.WithoutBystanders(problem)).OfType<Fault>()
            .Where(fault => fault.Services.Length > 0 && !fault.Services.Any(problem.IsRerouted));
        foreach (var together in faults.GroupBy(WhereAndWhen))
        {
            Districts.Add(new(problem));
            together.ToList().ForEach(SurroundingsOf(Districts[^1]).Add);
        }

        // A detour claims so much that it waits until the others have what they need.
        foreach (var service in problem.AllServices.Where(problem.IsRerouted))
        {
            Districts.Add(new(problem) { Services = { service }, LacksRoutes = true, LastWork = District.HardWork });
        }
    }

    public Ledger Ledger { get; }

    public List<District> Districts { get; } = [];

    /// <summary>Those that a thread could take.</summary>
    public IEnumerable<District> Unsolved => Districts.Where(district => district is { IsSolved: false, IsReserved: false });

    public double Bound => Ledger.Certain + Districts.Sum(district => district.Bound);

    public Surroundings SurroundingsOf(District district) => new(_problem, Ledger, district);

    /// <summary>Replaces some districts by one. A part's own parts serve as its floor where that loses little.</summary>
    public District Join(List<District> parts, double negligible)
    {
        var joined = new District(_problem)
        {
            Bound = parts.Sum(part => part.Bound),
            Deterrent = parts.Sum(part => part.Deterrent),
            LastWork = parts.Max(part => part.LastWork),
            Work = parts.Sum(part => part.Work),
            Setbacks = parts.Max(part => part.Setbacks),
            Stride = parts.Min(part => part.Stride),
        };
        foreach (var part in parts)
        {
            Districts.Remove(part);
            Ledger.Transfer(part, joined);
            joined.Rows.Add(part.Rows);
            joined.Services.UnionWith(part.Services);
            var knowsMore = part.Bound > part.Parts.Sum(inner => inner.Bound) + negligible;
            joined.Parts.AddRange(knowsMore ? [(part.Shares, part.Bound)] : part.Parts);
        }

        Districts.Add(joined);
        return joined;
    }

    private (string Place, int Slice) WhereAndWhen(Fault fault)
    {
        var row = fault.RowIn(_problem);
        var slice = _problem.IsDated && row.Events() is [var first, ..] ? _problem.Network[first].Planned.Seconds / SliceSeconds : 0;
        return (row.Place, slice);
    }
}
