using Railtakt.Core.Periodic;

namespace Railtakt.Spot.Fitting;

/// <summary>The trains that run, with their paths and the platforms that these take.</summary>
internal sealed class Board
{
    private readonly TimeSpace _space;
    private readonly ILookup<int, (int Resource, Hold Hold)> _holds;
    private readonly int _terminalTime;
    private readonly int _clearance;

    public Board(TimeSpace space)
    {
        var (problem, network) = (space.Problem, space.Network);
        (_space, Deviations, Runs) = (space, new int[space.Legs.Length + 1], new bool[space.Trains.Length]);
        (_terminalTime, _clearance) = (network.Grid.Up(network.Plan.Norms.TerminalTime), network.Grid.Up(network.Plan.Norms.PlatformClearance));
        Platforms = [.. problem.Resources.Select(resource => new Occupancy(problem.Period, resource.Limit, resource.Budget))];
        _holds = (
            from resource in problem.Resources.Index()
            from hold in resource.Item.Holds
            from train in new[] { TrainOf(hold.Event), TrainOf(EndOf(hold)) }.Distinct()
            select (train, hold: (resource.Index, hold))).ToLookup(entry => entry.train, entry => entry.hold);
    }

    /// <summary>By leg.</summary>
    public int[] Deviations { get; }

    /// <summary>By train.</summary>
    public bool[] Runs { get; }

    /// <summary>By resource.</summary>
    public Occupancy[] Platforms { get; }

    /// <summary>Whether a leg's train runs. The clock always does.</summary>
    public bool IsPlaced(int leg) => leg == _space.Legs.Length || Runs[_space.Legs[leg].Train];

    public bool IsCrowded(int train) => _holds[train].Any(entry => Platforms[entry.Resource].Excess > 0);

    /// <summary>Puts a train on the board at its deviations, or takes it off.</summary>
    public void Set(int train, bool runs)
    {
        if (Runs[train] != runs)
        {
            Occupy(train, -1);
            Runs[train] = runs;
            Occupy(train, 1);
        }
    }

    /// <summary>Adds what the platforms cost a train that is off the board, given a resource's price for each step summed up to there.</summary>
    public void AddPlatformCosts(int train, PathCosts costs, Func<int, double[]?> sumsOf)
    {
        // What its partners in turnarounds hold without it will become part of its own holds.
        Occupy(train, -1);
        foreach (var (resource, hold) in _holds[train])
        {
            if (sumsOf(resource) is { } sums)
            {
                AddCosts(train, hold, costs, sums);
            }
        }

        Occupy(train, 1);
    }

    private void AddCosts(int train, Hold hold, PathCosts costs, double[] sums)
    {
        var (first, last) = (_space.LegOf[hold.Event], _space.LegOf[EndOf(hold)]);
        var (own, isStop) = (TrainOf(hold.Event) == train ? first : last, last == first + 1 && TrainOf(hold.Event) == TrainOf(EndOf(hold)));
        var (before, running) = (Deviations[own], costs.Running(own).Length);
        Runs[train] = true;
        for (var i = 0; i < running; i++)
        {
            Deviations[own] = costs.Earliest + i;
            var (start, length) = Span(hold, isStop ? Deviations[own] : Deviations[last]);
            costs.Running(own)[i] += Sum(sums, start + length) - sums[start];
            if (isStop && i + 1 < running)
            {
                costs.Waiting(last)[i + 1] += Sum(sums, start + length + 1) - Sum(sums, start + length);
            }
        }

        (Deviations[own], Runs[train]) = (before, false);
    }

    private double Sum(double[] sums, int upTo) => upTo < sums.Length ? sums[upTo] : (upTo / _space.Problem.Period * sums[^1]) + sums[upTo % _space.Problem.Period];

    private void Occupy(int train, int sign)
    {
        foreach (var (resource, hold) in _holds[train])
        {
            var (start, length) = Span(hold, Deviations[_space.LegOf[EndOf(hold)]]);
            Platforms[resource].Add(start, length, sign);
        }
    }

    // A train whose partner in a turnaround does not run stands for the terminal time.
    private (int Start, int Length) Span(Hold hold, int endDeviation)
    {
        var (problem, end) = (_space.Problem, EndOf(hold));
        var (begins, ends) = (_space.Ideal[hold.Event] + Deviations[_space.LegOf[hold.Event]], _space.Ideal[end] + endDeviation);
        return (Runs[TrainOf(hold.Event)], Runs[TrainOf(end)]) switch
        {
            (true, true) => (problem.Wrap(begins + hold.Offset), hold.Length + (hold.Activity is { } place ? problem.Wrap(ends - begins - problem.Activities[place].Lower) : 0)),
            (true, false) => (problem.Wrap(begins), _terminalTime + _clearance),
            (false, true) => (problem.Wrap(ends - _terminalTime), _terminalTime + _clearance),
            _ => default,
        };
    }

    private int EndOf(Hold hold) => hold.Activity is { } place ? _space.Problem.Activities[place].To : hold.Event;

    private int TrainOf(int at) => _space.Legs[_space.LegOf[at]].Train;
}
