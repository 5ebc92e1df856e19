using Railtakt.Optimisation;
using Railtakt.Periodic;

namespace Railtakt.Core.Periodic.Exact;

/// <summary>How the periodicity is stated to a solver.</summary>
internal enum Formulation
{
    /// <summary>A whole number of periods for each cycle of a basis: (2.4) of Polinder (2020).</summary>
    Cycles,

    /// <summary>A time for each event, and a whole number of periods for each activity: (2.3).</summary>
    Events,
}

/// <summary>A <see cref="PeriodicProblem"/> as an integer program. Ask for any further slacks, then <see cref="Close"/> it.</summary>
internal sealed class PeriodicModel
{
    private readonly PeriodicProblem _problem;
    private readonly Contraction _contraction;
    private readonly int[]? _start;
    private readonly OrderedDictionary<Arc, Variable> _slacks = [];
    private readonly CancellationToken _stop;
    private SpanningForest? _forest;

    /// <summary>States the activities, circuits and resources, and minimises the weighted slack.</summary>
    /// <param name="problem">What to solve.</param>
    /// <param name="presolves">Whether to contract activities of fixed length, and leave out those that neither restrict nor cost.</param>
    /// <param name="start">Event times to hint.</param>
    /// <param name="stop">Ends building and closing with an <see cref="OperationCanceledException"/>.</param>
    public PeriodicModel(PeriodicProblem problem, bool presolves = true, int[]? start = null, CancellationToken stop = default)
    {
        (_problem, _contraction, _stop) = (problem, new(presolves ? problem : problem with { Activities = [] }), stop);
        _start = start is null ? null : _contraction.NodeTimes(start);
        Model.Objective = LinearExpression.Sum(
            [.. problem.Activities.Where(activity => !presolves || activity.Weight != 0 || !problem.IsFree(activity)).Select(activity => Slack(activity) * activity.Weight)]);
        new SideRows(Model, problem, Slack, isHinted: start is not null).Add(stop);
    }

    /// <summary>The program so far.</summary>
    public Model Model { get; } = new();

    /// <summary>How many independent cycles the activities form: a measure of how hard the program is.</summary>
    public int Cycles => _slacks.Count - _slacks.Keys.SelectMany(arc => new[] { arc.From, arc.To }).Distinct().Count() + 1;

    /// <summary>Requires an activity, which need not be one of the problem's, and returns its slack.</summary>
    public LinearExpression Slack(PeriodicActivity activity)
    {
        var arc = new Arc(_contraction.NodeOf(activity.From), _contraction.NodeOf(activity.To), _contraction.NodeDifference(activity.From, activity.To, activity.Lower), Math.Min(activity.Span, _problem.Period - 1));
        if (arc.From == arc.To || arc.Span < 0)
        {
            if (_problem.Wrap(-arc.Lower) > arc.Span)
            {
                Model.AddAtLeast(0, 1);
            }

            return _problem.Wrap(-arc.Lower);
        }

        if (!_slacks.TryGetValue(arc, out var slack))
        {
            _slacks[arc] = slack = Model.NewInteger(0, arc.Span);
            Hint(slack, start => _problem.Wrap(start[arc.To] - start[arc.From] - arc.Lower));
        }

        return slack;
    }

    /// <summary>Adds the rows that tie the slacks to one periodic timetable.</summary>
    public Model Close(Formulation formulation)
    {
        var arcs = _slacks.Keys.ToList();
        _forest = SpanningForest.Narrowest(_contraction.Nodes, arcs, _problem.Period, _stop);
        if (formulation == Formulation.Events)
        {
            AddEvents(_forest);
            return Model;
        }

        foreach (var cycle in _forest.Cycles)
        {
            AddWholePeriods(LinearExpression.Sum(cycle.Select(step => ((LinearExpression)_slacks.GetAt(step.Arc).Value + arcs[step.Arc].Lower) * step.Sign)), _forest.Offsets(cycle, _problem.Period));
        }

        return Model;
    }

    /// <summary>The events' times in a solution of the closed model.</summary>
    public int[] Times(SolveResult solution)
    {
        var (forest, times) = (_forest ?? throw new InvalidOperationException("The model is not closed."), new int[_contraction.Nodes]);
        foreach (var node in forest.Order)
        {
            if (forest.ParentArc(node) is { } place)
            {
                var (arc, slack) = _slacks.GetAt(place);
                var length = arc.Lower + (int)Math.Round(solution[slack]);
                times[node] = _problem.Wrap(arc.To == node ? times[arc.From] + length : times[arc.To] - length);
            }
        }

        return _contraction.EventTimes(times);
    }

    // Shifting a connected part changes nothing, so each root is at zero.
    private void AddEvents(SpanningForest forest)
    {
        var (times, roots) = (new Variable[_contraction.Nodes], new int[_contraction.Nodes]);
        foreach (var node in forest.Order)
        {
            roots[node] = forest.ParentArc(node) is { } place && _slacks.GetAt(place).Key is var arc ? roots[arc.From + arc.To - node] : node;
            times[node] = Model.NewInteger(0, roots[node] == node ? 0 : _problem.Period - 1);
            Hint(times[node], start => _problem.Wrap(start[node] - start[roots[node]]));
        }

        foreach (var (arc, slack) in _slacks)
        {
            AddWholePeriods((LinearExpression)slack + arc.Lower - times[arc.To] + times[arc.From], (0, (arc.Lower + arc.Span + _problem.Period - 1) / _problem.Period));
        }
    }

    private void AddWholePeriods(LinearExpression time, (int Least, int Most) offsets)
    {
        _stop.ThrowIfCancellationRequested();
        var periodOffset = Model.NewInteger(offsets.Least, Math.Max(offsets.Least, offsets.Most));
        Hint(periodOffset, _ => Math.Round(Model.Hinted(time) / _problem.Period));
        Model.AddRow(time - ((LinearExpression)periodOffset * _problem.Period), 0, 0);
    }

    private void Hint(Variable variable, Func<int[], double> value)
    {
        if (_start is not null)
        {
            Model.Hint(variable, value(_start));
        }
    }
}
