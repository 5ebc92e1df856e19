using Railtakt.Studies.Running;

namespace Railtakt.Studies.Possessions;

/// <summary>Works in a window. Where windows have no dates they are all alike, and the first stands for them.</summary>
internal readonly record struct Trial(int Window, ulong Set);

/// <summary>The <see cref="Harms"/> of each window. A pair is tried in one, and taken to add as much in the others.</summary>
internal sealed class WindowHarms
{
    private readonly Programme _programme;

    /// <param name="programme">The works and windows.</param>
    /// <param name="runs">Their trials.</param>
    /// <param name="hasBase">Whether there is a run without works to measure from.</param>
    public WindowHarms(Programme programme, Dictionary<Trial, RunResult> runs, bool hasBase)
    {
        _programme = programme;
        Distinct =
        [
            .. from window in Enumerable.Range(0, programme.IsDated ? programme.Windows.Count : 1)
               let own = runs.Where(run => run.Key.Window == window || run.Key.Set == 0).ToDictionary(run => run.Key.Set, run => run.Value)
               select new Harms(own, hasBase) { Elsewhere = ExtraAtHome },
        ];
    }

    public List<Harms> Distinct { get; }

    public Harms this[int window] => Distinct[_programme.IsDated ? window : 0];

    /// <summary>Where a pair was tried.</summary>
    public Harms Of((int One, int Other) pair) => this[_programme.HomeOf(pair)];

    private double? ExtraAtHome(int one, int other) =>
        _programme.HomeOf((one, other)) is >= 0 and var home ? this[home].Extra(one, other) : null;
}
