namespace Railtakt.Core.Periodic.Search;

/// <summary>Valid timetables that several threads add to and breed from.</summary>
internal sealed class Population(Action<double> onBest)
{
    private readonly Lock _gate = new();
    private readonly List<Solution> _members = [];

    public Solution? Best { get; private set; }

    public int Count => _members.Count;

    /// <summary>How many children in a row have not beaten the best.</summary>
    public int Stagnation { get; private set; }

    public void Add(Solution? solution)
    {
        lock (_gate)
        {
            if (solution is not null)
            {
                _members.Add(solution);
                Consider(solution);
            }
        }
    }

    /// <summary>Two different members from among so many of the best.</summary>
    public (Solution Mother, Solution Father) Parents(int among, Random random)
    {
        lock (_gate)
        {
            _members.Sort((one, other) => one.Cost.CompareTo(other.Cost));
            among = Math.Clamp(among, 1, _members.Count);
            var mother = random.Next(among);
            return (_members[mother], _members[(mother + 1 + random.Next(Math.Max(among - 1, 1))) % _members.Count]);
        }
    }

    /// <summary>A child competes only with the parent it mostly comes from, which keeps the members unlike each other.</summary>
    public void Replace(Solution mother, Solution? child)
    {
        lock (_gate)
        {
            Stagnation++;
            if (child?.Cost < mother.Cost && _members.IndexOf(mother) is var place and >= 0)
            {
                _members[place] = child;
            }

            Consider(child);
        }
    }

    public void Consider(Solution? solution)
    {
        lock (_gate)
        {
            if (solution is not null && !(Best?.Cost <= solution.Cost))
            {
                (Best, Stagnation) = (solution, 0);
                onBest(solution.Cost);
            }
        }
    }
}
