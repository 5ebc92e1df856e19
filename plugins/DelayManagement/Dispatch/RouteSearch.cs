using System.Runtime.InteropServices;

namespace Railtakt.DelayManagement.Dispatch;

/// <summary>
/// Finds a train's cheapest way through the gaps that the others leave, by A*. A gap is one in their order, not in time: the train
/// may take too long for it, at the price of delaying them. Its places in the order only rise, so it causes no deadlock.
/// </summary>
internal sealed class RouteSearch(OperationGraph graph, Random random)
{
    // Prices of a second: one that only decides among equals, and one for the way still to go, which makes the search far narrower.
    private const double Haste = 1e-3;
    private const double Greed = 0.03;
    private const int LabelsPerOperation = 60;

    private readonly List<Label> _labels = [];
    private readonly PriorityQueue<int, double> _open = new();
    private readonly int[] _lastClosed = new int[graph.Count];
    private readonly List<(int Operation, long Behind)> _route = [];

    /// <summary>By resource: no train can have it sooner, because one that is out of the schedule starts on it.</summary>
    public long[] Reserved { get; } = new long[graph.Resources];

    public long Steps { get; private set; }

    /// <summary>Empty if there is none.</summary>
    public ReadOnlySpan<(int Operation, long Behind)> Find(Schedule schedule, int train, Manner manner)
    {
        var (entry, exit) = (graph.First[train], graph.Exit(train));
        _labels.Clear();
        _open.Clear();
        _route.Clear();
        _lastClosed.AsSpan(entry..(exit + 1)).Fill(-1);
        Enter(schedule, manner, new() { Behind = -1, Gap = Gap.Endless }, -1, entry, 0);
        while (_open.TryDequeue(out var index, out _) && _labels.Count < LabelsPerOperation * (exit - entry + 100))
        {
            var label = _labels[index];
            if (IsDominated(label))
            {
                continue;
            }

            if (label.Operation == exit)
            {
                for (; index >= 0; index = _labels[index].Parent)
                {
                    _route.Add((_labels[index].Operation, _labels[index].Behind));
                }

                _route.Reverse();
                break;
            }

            (CollectionsMarshal.AsSpan(_labels)[index].ClosedBefore, _lastClosed[label.Operation]) = (_lastClosed[label.Operation], index);
            foreach (var next in graph.Successors[label.Operation])
            {
                if (next != manner.Avoided)
                {
                    Enter(schedule, manner, label, index, next, label.Time + graph.Duration[label.Operation]);
                }
            }
        }

        return CollectionsMarshal.AsSpan(_route);
    }

    // A train that is pushed at one block after another is late only once.
    private static void Push(Schedule schedule, in Manner manner, ref Label label, int train, long seconds)
    {
        var more = seconds - (train == label.PushedTrain ? label.Pushed : 0);
        if (more > 0)
        {
            (label.Cost, label.PushedTrain, label.Pushed) = (label.Cost + (more * (Haste + (manner.PushPrice * schedule.Prices.Rate[train]))), train, seconds);
        }
    }

    private bool IsDominated(in Label label)
    {
        var labels = CollectionsMarshal.AsSpan(_labels);
        for (var other = _lastClosed[label.Operation]; other >= 0; other = labels[other].ClosedBefore)
        {
            if (labels[other].Gap.Ends == label.Gap.Ends && labels[other].Time <= label.Time && labels[other].Behind <= label.Behind && labels[other].Cost <= label.Cost)
            {
                return true;
            }
        }

        return false;
    }

    // Opens a label for each gap in which the operation could follow.
    private void Enter(Schedule schedule, in Manner manner, in Label last, int parent, int operation, long ready)
    {
        var (behind, leaving, exit) = (last.Behind, last.Gap, graph.Exit(graph.TrainOf[operation]));
        ready = Math.Max(ready, graph.Earliest[operation]);
        foreach (var link in graph.LinksInto[operation])
        {
            if (schedule.At(link.From) is var feeder and >= 0)
            {
                (behind, ready) = (Math.Max(behind, schedule.MomentOf(feeder)), Math.Max(ready, Moment.Time(schedule.MomentOf(feeder)) + link.Least));
            }
        }

        foreach (var link in graph.LinksOutOf[operation])
        {
            if (schedule.At(link.To) is var waiting and >= 0)
            {
                leaving.EndBefore(graph, waiting, schedule.MomentOf(waiting), link.Least, manner.MostPush);
            }
        }

        for (behind = Math.Max(behind, Moment.At(ready - manner.MostPush) - 2); behind < leaving.Ends;)
        {
            Steps++;
            var label = last with { Operation = operation, Parent = parent, Time = ready, Behind = behind };
            FindGap(schedule, manner, ref label);
            if (label.Behind >= leaving.Ends || label.Time > Math.Min(leaving.Deadline, graph.Latest[operation]))
            {
                return;
            }

            Push(schedule, manner, ref label, leaving.Follower, label.Time - leaving.Due);
            label.Cost += schedule.Prices.Of(operation, label.Time);
            var exitTime = Math.Max(label.Time + graph.ToGo[operation], graph.SoonestExit[operation]);
            var ahead = operation == exit ? 0 : schedule.Prices.Of(exit, exitTime);
            if (label.Cost + ahead > manner.Allowance)
            {
                return;
            }

            if (operation == exit ? label.Gap.Ends == Moment.Last : label.Time + graph.Duration[operation] <= label.Gap.Deadline)
            {
                Push(schedule, manner, ref label, label.Gap.Follower, label.Time + graph.Duration[operation] - label.Gap.Due);

                // Among equals the newest comes first, and chance picks among those.
                _open.Enqueue(_labels.Count, label.Cost + ahead + (Greed * schedule.Prices.Rate[graph.TrainOf[operation]] * graph.ToGo[operation]) + (Haste * (exitTime - graph.SoonestExit[exit])) - (1e-8 * (parent + random.NextSingle())));
                _labels.Add(label);
            }

            behind = label.Gap.Ends;
        }
    }

    // Moves the label on to where all of its operation's resources are free.
    private void FindGap(Schedule schedule, in Manner manner, ref Label label)
    {
        var (first, end) = (graph.FirstUse[label.Operation], graph.FirstUse[label.Operation + 1]);
        label.Gap = Gap.Endless;
        for (var use = first; use < end; use++)
        {
            var ahead = schedule.Queues.LastBy(graph.Resource[use], label.Behind);
            if (schedule.Queues.IsUse(ahead) && schedule.EndOf(ahead) > label.Behind)
            {
                (label.Behind, label.Gap, use) = (schedule.EndOf(ahead), Gap.Endless, first - 1);
                if (label.Behind == Moment.Last)
                {
                    return;
                }

                continue;
            }

            label.Time = Math.Max(label.Time, Math.Max(Reserved[graph.Resource[use]], schedule.Queues.IsUse(ahead) ? Moment.Time(schedule.FreeAfter(ahead)) : 0));
            if (schedule.Queues.After(ahead) is var follower && schedule.Queues.IsUse(follower))
            {
                label.Gap.EndBefore(graph, graph.User[follower], schedule.MomentOf(graph.User[follower]), graph.Release[use], manner.MostPush);
            }
        }
    }

    private struct Label
    {
        public int Operation;
        public int Parent;
        public int ClosedBefore;
        public int PushedTrain;
        public long Pushed;
        public long Time;
        public long Behind;
        public double Cost;
        public Gap Gap;
    }
}
