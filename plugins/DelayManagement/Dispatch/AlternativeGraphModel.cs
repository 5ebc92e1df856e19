using Railtakt.Optimisation;

namespace Railtakt.DelayManagement.Dispatch;

/// <summary>The disjunctive program (14) to (16) of Dollevoet et al. (2012), with a choice of routes.</summary>
internal sealed class AlternativeGraphModel
{
    private readonly OperationGraph _graph;
    private readonly Literal[] _isUsed;
    private readonly Event[] _starts;
    private readonly Event[] _ends;
    private readonly long _origin;
    private readonly long _span;

    private AlternativeGraphModel(OperationGraph graph)
    {
        // Some best schedule has every operation as early as its order allows, and so ends within the sum of all arcs.
        var operations = Enumerable.Range(0, graph.Count).ToList();
        (_graph, _origin) = (graph, graph.Earliest.Min());
        _span = graph.Earliest.Max() - _origin + graph.Links.Sum(link => link.Least)
            + operations.Sum(operation => graph.Duration[operation] + graph.Release[graph.FirstUse[operation]..graph.FirstUse[operation + 1]].Append(0).Max());
        _isUsed = [.. operations.Select(_ => Model.NewBoolean())];
        _starts = [.. operations.Select(NewEvent)];
        _ends = [.. operations.Select(operation => graph.Successors[operation] is [var only] && operation + 1 == only ? _starts[only] : NewEvent(operation))];
    }

    public Model Model { get; } = new();

    /// <summary>Null if it is stopped before it is complete.</summary>
    /// <param name="graph">The problem.</param>
    /// <param name="known">A schedule to start from, or null.</param>
    /// <param name="stop">When to give up.</param>
    public static AlternativeGraphModel? Build(OperationGraph graph, long[]? known, CancellationToken stop)
    {
        var model = new AlternativeGraphModel(graph);
        model.AddRoutes(stop);
        model.AddLinks();
        model.AddAlternativePairs(stop);
        model.Model.Objective = graph.MinimisesMaximum ? model.MaximumDelay() : model.WeightedDelay();
        model.Hint(known ?? []);
        return stop.IsCancellationRequested ? null : model;
    }

    /// <summary>About how many decisions the model would have.</summary>
    public static double Size(OperationGraph graph) => graph.Count + graph.Resource.CountBy(resource => resource).Sum(uses => uses.Value * (uses.Value - 1.0) / 2);

    /// <summary>Moments in the solution's order, which need not be the earliest.</summary>
    public long[] MomentsIn(SolveResult result) =>
        [.. _starts.Select((start, operation) => result[_isUsed[operation]] ? Moment.At((long)Math.Round(result[start.Time]) + _origin) + (long)Math.Round(result[start.Rank]) : Moment.None)];

    private Event NewEvent(int operation) => new(Model.NewInteger(_graph.Earliest[operation] - _origin, _span), Model.NewInteger(0, 2 * _graph.Count));

    private void Hint(long[] moments)
    {
        foreach (var (operation, moment) in moments.Index())
        {
            Model.Hint(_isUsed[operation], moment != Moment.None);
            if (moment != Moment.None)
            {
                Model.Hint(_starts[operation].Time, Moment.Time(moment) - _origin);
            }
        }
    }

    // Arcs of no length could form a circle of trains that wait for each other. Ranks forbid it.
    private void AddArc(Event from, Event to, long least, params ImmutableArray<Literal> enforcedBy)
    {
        Model.AddAtLeast((LinearExpression)to.Time - from.Time, least, enforcedBy);
        if (least == 0)
        {
            Model.AddAtLeast((LinearExpression)to.Rank - from.Rank, 1, enforcedBy);
        }
    }

    // (15)
    private void AddRoutes(CancellationToken stop)
    {
        var entering = _isUsed.Select(_ => new List<LinearExpression>()).ToList();
        foreach (var (operation, isUsed) in _isUsed.Index().TakeWhile(_ => !stop.IsCancellationRequested))
        {
            Model.AddRow((operation == _graph.First[_graph.TrainOf[operation]] ? 1 : LinearExpression.Sum(entering[operation])) - isUsed, 0, 0);
            Model.AddAtMost(_starts[operation].Time, Math.Min(_graph.Latest[operation] - _origin, _span), isUsed);
            var leaving = _graph.Successors[operation].Select(next => (Next: next, IsTaken: _graph.Successors[operation].Length == 1 ? isUsed : Model.NewBoolean())).ToList();
            foreach (var (next, isTaken) in leaving)
            {
                entering[next].Add(isTaken);
                AddArc(_starts[operation], _starts[next], _graph.Duration[operation], isTaken);
                Model.AddAtLeast((LinearExpression)_ends[operation].Time - _starts[next].Time, 0, isTaken);
                Model.AddAtLeast((LinearExpression)_ends[operation].Rank - _starts[next].Rank, 0, isTaken);
            }

            if (leaving.Count > 1)
            {
                Model.AddRow(LinearExpression.Sum(leaving.Select(arc => (LinearExpression)arc.IsTaken)) - isUsed, 0, 0);
            }
        }
    }

    private void AddLinks()
    {
        var operations = Enumerable.Range(0, _graph.Count).ToLookup(operation => _graph.Milestone[operation]);
        foreach (var (from, to, least) in from link in _graph.Links from first in operations[link.From] from second in operations[link.To] select (first, second, link.Least))
        {
            AddArc(_starts[from], _starts[to], least, _isUsed[from], _isUsed[to]);
        }
    }

    // (16). Two operations have one order on all the resources that they share.
    private void AddAlternativePairs(CancellationToken stop)
    {
        var pairs =
            from uses in Enumerable.Range(0, _graph.User.Length).GroupBy(use => _graph.Resource[use])
            from one in uses
            from other in uses
            where _graph.TrainOf[_graph.User[one]] < _graph.TrainOf[_graph.User[other]]
            group (one, other) by (_graph.User[one], _graph.User[other]);
        foreach (var shared in pairs.TakeWhile(_ => !stop.IsCancellationRequested))
        {
            var ((one, other), isFirst) = (shared.Key, Model.NewBoolean());
            Precede(one, other, shared.Max(uses => _graph.Release[uses.one]), isFirst);
            Precede(other, one, shared.Max(uses => _graph.Release[uses.other]), !isFirst);
        }
    }

    private void Precede(int first, int second, long release, Literal isChosen)
    {
        if (_graph.Successors[first].Length == 0)
        {
            Model.AddClause(!isChosen, !_isUsed[first], !_isUsed[second]);
            return;
        }

        AddArc(_ends[first], _starts[second], release, isChosen, _isUsed[first], _isUsed[second]);
    }

    // (14)
    private LinearExpression MaximumDelay()
    {
        var most = Model.NewInteger(0, _span + _origin);
        foreach (var (operation, threshold) in _isUsed.SelectMany((_, operation) => _graph.Costs(operation).Select(cost => (operation, cost.Threshold))))
        {
            Model.AddAtLeast((LinearExpression)most - _starts[operation].Time, _origin - threshold, _isUsed[operation]);
        }

        return most;
    }

    private LinearExpression WeightedDelay()
    {
        var prices = new List<LinearExpression>();
        foreach (var (operation, cost) in _isUsed.SelectMany((_, operation) => _graph.Costs(operation).Select(cost => (operation, cost))))
        {
            var (delay, isDue) = (Model.NewInteger(0, _span + _origin), Model.NewBoolean());
            Model.AddAtLeast((LinearExpression)delay - _starts[operation].Time, _origin - cost.Threshold, _isUsed[operation]);
            Model.AddAtMost(_starts[operation].Time, cost.Threshold - _origin - 1, _isUsed[operation], !isDue);
            prices.Add(((LinearExpression)delay * cost.PerSecond) + ((LinearExpression)isDue * cost.Increment));
        }

        return LinearExpression.Sum(prices);
    }

    private readonly record struct Event(Variable Time, Variable Rank);
}
