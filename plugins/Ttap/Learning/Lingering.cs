namespace Railtakt.Ttap.Learning;

/// <summary>
/// A train that turns has a stay for each partner. In a crowd it mostly matters only that the train is still there, so these literals
/// say that it stays until some time at least. One clause then rules a crowd out for all the later partners.
/// </summary>
internal sealed class Lingering
{
    // With less, the next crowd would be the same trains a little later.
    private const int MarginSeconds = 180;

    private const int FewestStays = 3;

    private readonly Engine _engine;
    private readonly int _clock;

    // By a stay's start, from the earliest end on.
    private readonly Dictionary<(int Event, int Planned), List<(int Until, int Literal)>> _ladders = [];

    /// <summary>It adds literals to the engine, so it is made before any decision.</summary>
    public Lingering(Engine engine, int clock, IEnumerable<Station.Stay> stays)
    {
        _engine = engine;
        _clock = clock;
        foreach (var alike in stays.Where(stay => engine.Assignment.IsOpen(stay.Present)).GroupBy(StartOf))
        {
            var byEnd = alike.GroupBy(stay => stay.PlannedEnd).OrderByDescending(ending => ending.Key).ToList();
            if (byEnd.Count >= FewestStays)
            {
                _ladders[alike.Key] = Ladder(byEnd);
            }
        }
    }

    /// <summary>The same crowd at that time, in which each train that would stay much longer is only known to be still there.</summary>
    public List<(Station.Stay Stay, int Shift)> Loosened(List<(Station.Stay Stay, int Shift)> crowd, int time) =>
        crowd.ConvertAll(member => crowd.Count(other => StartOf(other.Stay) == StartOf(member.Stay)) == 1
            ? (Loosened(member.Stay, time - member.Shift), member.Shift)
            : member);

    private static (int, int) StartOf(Station.Stay stay) => (stay.Start, stay.PlannedStart);

    private Station.Stay Loosened(Station.Stay stay, int time)
    {
        foreach (var (until, literal) in _ladders.GetValueOrDefault(StartOf(stay), []))
        {
            if (until >= time + MarginSeconds && _engine.Assignment.IsTrue(literal))
            {
                return stay with { Present = literal, End = _clock, PlannedEnd = until, CanBeEmpty = true };
            }
        }

        return stay;
    }

    private List<(int Until, int Literal)> Ladder(List<IGrouping<int, Station.Stay>> latestFirst)
    {
        var ladder = new List<(int Until, int Literal)>();
        var isHinted = false;
        foreach (var ending in latestFirst)
        {
            List<int> causes = [.. ending.Select(stay => stay.Present), .. ladder.TakeLast(1).Select(later => later.Literal)];
            isHinted |= causes.Exists(_engine.Branching.IsFavoured);
            var literal = _engine.NewLiteral(isOrder: false, isHinted);
            causes.ForEach(cause => _engine.RequireAtLeast(1, [cause ^ 1, literal]));
            _engine.RequireAtLeast(1, [literal ^ 1, .. causes]);
            ladder.Add((ending.Key, literal));
        }

        ladder.Reverse();
        return ladder;
    }
}
