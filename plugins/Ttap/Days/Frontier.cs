using System.Diagnostics;
using Railtakt.Ttap.Patterns;
using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Days;

/// <summary>The trains outside the model that a round's search has run into, and when that round should give way to a larger one.</summary>
/// <param name="scope">The trains in the model.</param>
/// <param name="searches">How many rounds have searched before.</param>
/// <param name="clock">It runs from when the model's building began. Null in a repeatable run.</param>
/// <param name="left">The step's allowance from then.</param>
internal sealed class Frontier(Scope scope, int searches, Stopwatch? clock, StepContext left)
{
    // A late train presses on those that it would meet if it were later by so much.
    private const int PressingSeconds = 120;

    // A round lasts so many times as long as building it took, and each longer than the last.
    private const double SearchPerPreparation = 2;
    private const double Lengthening = 1.5;
    private const double LeastLeftPerPreparation = 5;

    // While the search still has work, a few more trains are not worth a new model, unless it has gone on for long.
    private const double FewestForRound = 0.05;
    private const double LongestPerPreparation = 20;

    // Of building a model, in the solvers' units.
    private const double WorkPerEvent = 2e-5;

    private readonly Lock _gate = new();
    private double _preparation;
    private double _nextLook;

    public HashSet<TrainId> Reached { get; } = [];

    /// <summary>Set while the search is that of a pattern.</summary>
    public Folding? Folding { get; set; }

    /// <summary>Whether the step solves again and again, with other prices.</summary>
    public bool IsOneOfSeveral { get; init; }

    /// <inheritdoc cref="TtapOptions.IsHurried"/>
    public bool IsHurried { get; init; }

    public bool EndedRound { get; private set; }

    /// <summary>What the round has taken, in a repeatable run.</summary>
    public double Work { get; private set; }

    private double Spent => clock?.Elapsed.TotalSeconds ?? Work;

    // Another round is no use without time to build it and to search.
    private bool HasTimeForMore =>
        !IsHurried && !(Spent + (LeastLeftPerPreparation * _preparation) > (left.WorkLimit ?? left.TimeLimit?.TotalSeconds));

    /// <summary>Takes note of the trains behind a broken requirement.</summary>
    public void Note(Problem problem, int broken, Schedule schedule)
    {
        if (!problem.HasBystanders[broken])
        {
            return;
        }

        foreach (var fault in Fault.Of(broken, problem, schedule))
        {
            var reachedBy = fault.Services is [var first, ..] ? problem.Network.Services[first].Train : null;
            var trains = Folding?.BystandersIn(fault) ?? fault.BystandersIn(problem.Requirements[broken]);
            lock (_gate)
            {
                Reached.UnionWith(trains.Where(train => scope.Admits(train, reachedBy)));
            }
        }
    }

    /// <summary>Told when the round has its first timetable.</summary>
    public void BeginSearch(Problem problem)
    {
        Work += WorkPerEvent * problem.Network.Events.Length;
        _preparation = Spent;
        _nextLook = _preparation * SearchPerPreparation * Math.Pow(Lengthening, searches);
    }

    /// <summary>Asked as the search goes on.</summary>
    /// <param name="incumbent">The best so far.</param>
    /// <param name="work">That of the last job.</param>
    /// <param name="isStalled">Whether the search has nothing more to do with the trains that it has.</param>
    public bool Ends(Incumbent incumbent, double work, bool isStalled)
    {
        lock (_gate)
        {
            Work += work;
            if (scope.IsWhole || EndedRound || (!isStalled && Spent < _nextLook))
            {
                return EndedRound;
            }

            _nextLook = Math.Max(_nextLook, Spent * Lengthening);
            return Ends(incumbent, isStalled);
        }
    }

    private bool Ends(Incumbent incumbent, bool isStalled)
    {
        if (incumbent.Best is not null && !HasTimeForMore)
        {
            return false;
        }

        if (incumbent is { Best: { } best, Problem: var problem })
        {
            var later = best.Clone();
            for (var index = 0; index < later.Delays.Length; index++)
            {
                later.Delays[index] = later.Delays[index] == 0
                    ? 0
                    : Math.Min(later.Delays[index] + PressingSeconds, problem.MaxDelays[index]);
            }

            foreach (var pressed in problem.AllRequirements.Where(index => problem.HasBystanders[index] && !problem.IsMet(index, later)))
            {
                Note(problem, pressed, later);
            }
        }

        var isWorthBuilding = isStalled || Reached.Count >= FewestForRound * scope.Count || Spent > LongestPerPreparation * _preparation;
        return EndedRound = Reached.Count > 0 && isWorthBuilding;
    }
}
