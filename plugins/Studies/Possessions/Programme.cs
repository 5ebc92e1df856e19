using System.Numerics;
using Railtakt.Core.Input;

namespace Railtakt.Studies.Possessions;

/// <summary>The works and windows, and what may go where. A set of works is a number with a bit for each.</summary>
internal sealed class Programme
{
    private const int MostWorks = 64;

    private readonly ulong[] _apart;

    public Programme(IReadOnlyList<Work> works, IReadOnlyList<Window> windows)
    {
        (Works, Windows) = (works, windows);
        var problems = new ProblemList();
        var (workNames, windowNames) = (Names(works.Select(work => (work.Name, work.Location)), "work", problems), Names(windows.Select(window => (window.Name, window.Location)), "window", problems));
        foreach (var work in works)
        {
            foreach (var (kind, name, known) in (work.Windows ?? []).Select(name => ("window", name, windowNames)).Concat(work.NotWith.Select(name => ("work", name, workNames))).Where(named => !named.Item3.Contains(named.name)))
            {
                problems.Add(work.Location, $"no {kind} \"{name}\"", Suggestion.Among(name, known));
            }

            if (work.Windows is [] || work.Possessions is [] || workNames.IndexOf(work.Name) >= MostWorks)
            {
                problems.Add(work.Location, $"\"{work.Name}\" has no window or no possession, or is beyond the {MostWorks} works of a study", "Complete it, or move it to another study.");
            }
        }

        foreach (var window in windows.Where(window => !window.IsDated && windows.Any(other => other.IsDated)))
        {
            problems.Add(window.Location, $"\"{window.Name}\" has no dates, and other windows have", "Give every window from and until.");
        }

        problems.ThrowIfAny();
        Choices = [.. works.Select(work => (work.Windows ?? windowNames).Select(name => windowNames.IndexOf(name)).Distinct().ToArray())];
        _apart = [.. works.Select(work => SetOf(works.Index().Where(other => other.Item != work && (work.NotWith.Contains(other.Item.Name) || other.Item.NotWith.Contains(work.Name))).Select(other => other.Index)))];
    }

    public IReadOnlyList<Work> Works { get; }

    public IReadOnlyList<Window> Windows { get; }

    /// <summary>By work, the windows that it may take.</summary>
    public int[][] Choices { get; }

    /// <summary>Those that could share a window.</summary>
    public IEnumerable<(int One, int Other)> Pairs =>
        from one in Enumerable.Range(0, Works.Count)
        from other in Enumerable.Range(one + 1, Works.Count - one - 1)
        where HomeOf((one, other)) >= 0
        select (one, other);

    public bool IsDated => Windows[0].IsDated;

    /// <summary>The first window that two works can share; negative if there is none.</summary>
    public int HomeOf((int One, int Other) pair) => Choices[pair.One].Intersect(Choices[pair.Other]).Order()
        .FirstOrDefault(window => Breaches(window, SetOf(pair.One, pair.Other)) == 0, -1);

    public static ulong SetOf(params IEnumerable<int> works) => works.Aggregate(0UL, (set, work) => set | (1UL << work));

    public static IEnumerable<int> Members(ulong set)
    {
        for (; set != 0; set &= set - 1)
        {
            yield return BitOperations.TrailingZeroCount(set);
        }
    }

    public string NameOf(ulong set) => set == 0 ? "no works" : string.Join(" + ", Members(set).Select(work => Works[work].Name));

    /// <summary>How many rules these works would break in that window.</summary>
    public int Breaches(int window, ulong set) =>
        Math.Max(BitOperations.PopCount(set) - (Windows[window].MostWorks ?? MostWorks), 0) + Members(set).Sum(work => BitOperations.PopCount(_apart[work] & set));

    private static List<string> Names(IEnumerable<(string Name, SourceLocation Location)> named, string kind, ProblemList problems)
    {
        foreach (var (name, location) in named.GroupBy(entry => entry.Name).SelectMany(namesakes => namesakes.Skip(1)))
        {
            problems.Add(location, $"there is already a {kind} \"{name}\"", "Give each a name of its own.");
        }

        return [.. named.Select(entry => entry.Name)];
    }
}
