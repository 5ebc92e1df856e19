using Railtakt.Periodic;

namespace Railtakt.Core.Periodic.Search;

/// <summary>A problem prepared for local search, which any number of <see cref="Walker"/>s can share.</summary>
internal sealed class SearchSpace
{
    // A violation costs more the further it is from holding, which gives the search a slope to follow.
    private const double PenaltyPerPeriod = 4;

    private readonly Dictionary<string, Shape> _shapes = [];

    /// <summary>Contracts the problem, and merges the bounds between each two nodes.</summary>
    public SearchSpace(PeriodicProblem problem)
    {
        (Problem, Contraction, Slack) = (problem, new(problem), new(problem.Period, slack => slack));
        var (bounds, ties) = (new List<CostTerm>(), new List<Tie>());
        foreach (var pair in problem.Activities.Where(activity => !problem.IsFree(activity)).Select(BetweenNodes).GroupBy(activity => (activity.From, activity.To)))
        {
            var (activities, (from, to)) = (pair.OrderBy(activity => activity.Span).ToList(), pair.Key);
            var allowed = Allowed(activities);
            IsContradictory |= from == to ? !allowed[problem.Wrap(-activities[0].Lower)] : !allowed.Contains(true);
            if (from != to && allowed.Contains(true))
            {
                bounds.Add(new(from, to, ViolationShape(allowed), activities[0].Lower, 1));
                ties.AddRange(TiesOf(activities[0], allowed));
            }
        }

        var byNode = ties.Index().ToLookup(tie => tie.Item.Parent, tie => tie.Item with { Index = tie.Index });
        (Bounds, TieCount, Ties) = ([.. bounds], ties.Count, [.. Enumerable.Range(0, Contraction.Nodes).Select(node => byNode[node].ToArray())]);
        (Trains, Groups) = (new(Ties, tie => tie.IsWithinTrain), new(Ties, _ => true));
    }

    /// <summary>The problem.</summary>
    public PeriodicProblem Problem { get; }

    /// <summary>Its nodes.</summary>
    public Contraction Contraction { get; }

    /// <summary>The shape whose value is the time difference itself.</summary>
    public Shape Slack { get; }

    /// <summary>Whether the activities between some two nodes already prove that there is no timetable.</summary>
    public bool IsContradictory { get; }

    /// <summary>The weighted slack that the activities of fixed length force on others: a lower bound.</summary>
    public double ForcedCost => Problem.Activities.Where(activity => Contraction.NodeOf(activity.From) == Contraction.NodeOf(activity.To))
        .Sum(activity => activity.Weight * Problem.Wrap(-Contraction.NodeDifference(activity.From, activity.To, activity.Lower)));

    /// <summary>For each two nodes with bounds between them, a shape that is zero where all of them hold.</summary>
    internal CostTerm[] Bounds { get; }

    internal Tie[][] Ties { get; }

    internal int TieCount { get; }

    /// <summary>The nodes that runs and stops hold together.</summary>
    internal Partition Trains { get; }

    /// <summary>The nodes that any narrow activities hold together.</summary>
    internal Partition Groups { get; }

    /// <summary>The activities' weights as prices.</summary>
    public IEnumerable<CostTerm> WeightedSlack() =>
        Problem.Activities.Where(activity => activity.Weight != 0).Select(activity => new CostTerm(activity.From, activity.To, Slack, activity.Lower, activity.Weight));

    private PeriodicActivity BetweenNodes(PeriodicActivity activity)
    {
        var (from, to, lower) = (Contraction.NodeOf(activity.From), Contraction.NodeOf(activity.To), Contraction.NodeDifference(activity.From, activity.To, activity.Lower));
        lower = from <= to ? lower : Problem.Wrap(-lower - activity.Span);
        return activity with { From = Math.Min(from, to), To = Math.Max(from, to), Lower = lower, Upper = lower + activity.Span };
    }

    // By the slack of the first activity.
    private bool[] Allowed(List<PeriodicActivity> activities)
    {
        var allowed = new bool[Problem.Period];
        Array.Fill(allowed, true);
        foreach (var activity in activities)
        {
            var (first, length) = (Problem.Wrap(activity.Upper + 1 - activities[0].Lower), Math.Min(Problem.Period - 1 - activity.Span, Problem.Period));
            allowed.AsSpan(first, Math.Min(length, Problem.Period - first)).Clear();
            allowed.AsSpan(0, Math.Max(first + length - Problem.Period, 0)).Clear();
        }

        return allowed;
    }

    private Shape ViolationShape(bool[] allowed)
    {
        var changes = new List<int>();
        for (var (at, value) = (0, false); allowed.AsSpan(at).IndexOf(!value) is var run and >= 0; value = !value)
        {
            changes.Add(at += run);
        }

        var key = string.Join(' ', changes);
        if (!_shapes.TryGetValue(key, out var shape))
        {
            var (period, distances) = (allowed.Length, Array.ConvertAll(allowed, holds => holds ? 0 : allowed.Length));
            for (var i = 1; i < 2 * period; i++)
            {
                var (ahead, behind) = (i % period, ((2 * period) - 1 - i) % period);
                distances[ahead] = Math.Min(distances[ahead], distances[(i - 1) % period] + 1);
                distances[behind] = Math.Min(distances[behind], distances[(behind + 1) % period] + 1);
            }

            _shapes[key] = shape = new(period, slack => allowed[slack] ? 0 : 1 + (PenaltyPerPeriod * distances[slack] / period));
        }

        return shape;
    }

    private IEnumerable<Tie> TiesOf(PeriodicActivity narrowest, bool[] allowed)
    {
        var (first, last) = (Array.IndexOf(allowed, true), Array.LastIndexOf(allowed, true));
        var isWithinTrain = narrowest.Kind is ActivityKind.Run or ActivityKind.Dwell;
        if (2 * (last - first) <= Problem.Period || isWithinTrain)
        {
            var window = allowed[first..(last + 1)];
            isWithinTrain |= narrowest.Kind == ActivityKind.Other;
            yield return new(narrowest.From, narrowest.To, Problem.Wrap(narrowest.Lower + first), window, isWithinTrain);
            yield return new(narrowest.To, narrowest.From, Problem.Wrap(-narrowest.Lower - last), [.. Enumerable.Reverse(window)], isWithinTrain);
        }
    }
}

/// <summary>Narrow bounds, along which a tree can grow: the child comes First + j after the parent, for a j that is allowed.</summary>
internal sealed record Tie(int Parent, int Child, int First, bool[] Allowed, bool IsWithinTrain)
{
    public int Index { get; init; }
}
