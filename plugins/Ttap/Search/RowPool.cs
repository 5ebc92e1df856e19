using Railtakt.Events;

namespace Railtakt.Ttap.Search;

/// <summary>
/// The requirements that have been found broken. Of a station it holds only the stays that have been in a crowd, as separate
/// rows until they share a stay, so that a full platform does not tie together every train that calls there.
/// </summary>
internal sealed class RowPool(Problem problem)
{
    private readonly SortedDictionary<int, List<SortedSet<int>>> _rows = [];

    /// <summary>Rows that were found in a smaller network.</summary>
    public List<Requirement> Inherited { get; } = [];

    public IEnumerable<Requirement> Rows => Inherited.Concat(Found);

    private IEnumerable<Requirement> Found => _rows.SelectMany(row => problem.Requirements[row.Key] is Capacity capacity
        ? row.Value.Select(Requirement (stays) => capacity.Only(stays))
        : [problem.Requirements[row.Key]]);

    public bool Has(int requirement) => _rows.ContainsKey(requirement);

    public bool Covers(Fault fault) => _rows.TryGetValue(fault.Requirement, out var sets) && (fault.Stays.Length == 0 || sets.Exists(set => set.IsSupersetOf(fault.Stays)));

    public void Add(int requirement, IEnumerable<int> stays)
    {
        var (sets, joined) = (_rows.GetValueOrDefault(requirement) ?? [], new SortedSet<int>(stays));
        foreach (var set in sets.Where(set => set.Overlaps(stays)))
        {
            joined.UnionWith(set);
        }

        _rows[requirement] = [.. sets.Where(set => !set.Overlaps(joined) && set.Count > 0), joined];
    }

    public void Add(RowPool other)
    {
        Inherited.AddRange(other.Inherited);
        foreach (var (requirement, sets) in other._rows)
        {
            sets.ForEach(stays => Add(requirement, stays));
        }
    }
}
