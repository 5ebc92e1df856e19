using Railtakt.Core.Replacement;

namespace Railtakt.Buses.Design;

/// <summary>Which trips meet which needs.</summary>
internal sealed class Coverage
{
    private readonly List<Need> _needs;
    private readonly Dictionary<BusTrip, List<int>> _met = new(ReferenceEqualityComparer.Instance);
    private readonly int[] _counts;

    public Coverage(List<Need> needs, IEnumerable<BusTrip> trips, StationBoards boards, Duration leeway)
    {
        _needs = needs;
        _counts = new int[needs.Count];
        var byStart = needs.Index().ToLookup(need => need.Item.From);
        foreach (var trip in trips)
        {
            _met[trip] =
            [
                .. from call in trip.Calls.Index()
                   from need in byStart[call.Item.Point]
                   where boards.Follows(call.Item.Time, need.Item.Time, leeway)
                   where trip.Calls.Skip(call.Index + 1).Any(later => later.Point == need.Item.To)
                   select need.Index,
            ];
            _met[trip].ForEach(need => _counts[need]++);
        }
    }

    public IEnumerable<Need> Unmet => _needs.Where((_, need) => _counts[need] == 0);

    public bool DependsOn(BusTrip trip) => _met[trip].Exists(need => _counts[need] == 1);

    public void Remove(BusTrip trip) => _met[trip].ForEach(need => _counts[need]--);
}
