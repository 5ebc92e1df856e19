namespace Railtakt.DelayManagement.Dispatch;

/// <summary>One thread's moves: it builds a schedule train by train, and takes small groups of trains out and puts them back.</summary>
internal sealed class Rescheduler(OperationGraph graph, Random random)
{
    private const long AnyPush = 1L << 40;
    private const double WorkPerStep = 1e-7;

    private readonly RouteSearch _search = new(graph, random);
    private readonly List<int> _group = [];
    private long _steps;

    public double Work => WorkPerStep * (_steps + _search.Steps);

    /// <summary>Puts the trains in, in this order. Returns the first that finds no way, or -1.</summary>
    public int Build(Schedule schedule, IReadOnlyList<int> order)
    {
        Reserve(order, isOut: true);
        foreach (var train in order)
        {
            Reserve([train], isOut: false);
            if (!new[] { (long)(10 * graph.UsualDuration), 0, (long)(50 * graph.UsualDuration), AnyPush }.Any(push => TryInsert(schedule, train, new(push, PushPrice: 1))))
            {
                Reserve(order, isOut: false);
                return train;
            }
        }

        schedule.CloseUp();
        schedule.Keep();
        _steps += schedule.Steps + graph.Count;
        return -1;
    }

    /// <summary>Tries one move, and keeps it if the cost ends at most at <paramref name="limit"/>.</summary>
    public void Try(Schedule schedule, double limit)
    {
        var before = schedule.Steps;
        ChooseGroup(schedule);

        // Closing up shows what the group cost the others. Not doing so keeps its old gaps open.
        var (avoided, closesUp) = (random.NextDouble() < 0.2 ? AnyOperation(schedule, _group[0]) : -1, random.NextDouble() < 0.5);
        _group.ForEach(schedule.Remove);
        if (closesUp)
        {
            schedule.CloseUp();
        }

        Reserve(_group, isOut: true);
        var isPlaced = true;
        foreach (var train in _group)
        {
            Reserve([train], isOut: false);
            var push = random.NextDouble() < 0.05 ? 0 : (long)(graph.UsualDuration * Math.Pow(30, random.NextDouble()));
            var allowance = ((limit - schedule.Cost) * (closesUp ? 1 : 2)) + 1;
            isPlaced = isPlaced && schedule.Insert(_search.Find(schedule, train, new(push, 1.5 * random.NextDouble(), allowance, avoided))) && schedule.Has(train);
        }

        if (isPlaced)
        {
            schedule.CloseUp();
        }

        _steps += schedule.Steps - before + 100;
        if (isPlaced && schedule.Cost <= limit)
        {
            schedule.Keep();
        }
        else
        {
            schedule.Undo();
        }
    }

    private bool TryInsert(Schedule schedule, int train, Manner manner)
    {
        schedule.CloseUp();
        schedule.Keep();
        if (schedule.Insert(_search.Find(schedule, train, manner)) && schedule.Has(train))
        {
            return true;
        }

        schedule.Undo();
        return false;
    }

    // A train that must enter at a set time is as good as there, even while it is out of the schedule.
    private void Reserve(IReadOnlyList<int> trains, bool isOut)
    {
        for (var index = 0; index < trains.Count; index++)
        {
            var entry = graph.First[trains[index]];
            for (var use = graph.FirstUse[entry]; graph.Latest[entry] == 0 && use < graph.FirstUse[entry + 1]; use++)
            {
                _search.Reserved[graph.Resource[use]] = isOut ? graph.Duration[entry] + graph.Release[use] : 0;
            }
        }
    }

    private int AnyOperation(Schedule schedule, int train)
    {
        var (chosen, seen) = (-1, 0);
        for (var operation = graph.First[train]; operation >= 0; operation = schedule.Next(operation))
        {
            chosen = graph.Successors[operation].Length > 1 && random.Next(++seen) == 0 ? schedule.Next(operation) : chosen;
        }

        return chosen;
    }

    // The one that loses most to other trains, of a few. In a large problem most lose nothing.
    private int Sufferer(Schedule schedule)
    {
        var (chosen, most) = (-1, double.NegativeInfinity);
        for (var draws = (int)Math.Pow(1 + (graph.Contenders.Length / 10), random.NextDouble()); draws > 0; draws--)
        {
            var train = graph.Contenders[random.Next(graph.Contenders.Length)];
            var loss = schedule.CostOf(train) - schedule.Prices.Of(graph.Exit(train), graph.SoonestExit[graph.First[train]]);
            (chosen, most) = loss > most ? (train, loss) : (chosen, most);
        }

        return chosen;
    }

    private void ChooseGroup(Schedule schedule)
    {
        _group.Clear();
        _group.Add(Sufferer(schedule));
        while (random.NextDouble() < (_group.Count == 1 ? 0.7 : 0.5) && Neighbour(schedule, _group[random.Next(_group.Count)]) is var other and >= 0)
        {
            _group.Insert(random.Next(_group.Count + 1), other);
        }
    }

    // The closer a train comes on some resource, the likelier it is chosen.
    private int Neighbour(Schedule schedule, int train)
    {
        var (chosen, total) = (-1, 0.0);
        for (var operation = graph.First[train]; operation >= 0; operation = schedule.Next(operation))
        {
            if (graph.FirstUse[operation] is var use && use < graph.FirstUse[operation + 1])
            {
                use += random.Next(graph.FirstUse[operation + 1] - use);
                Consider(schedule.Queues.Before(use), use);
                Consider(use, schedule.Queues.After(use));
            }
        }

        return chosen;

        void Consider(int first, int second)
        {
            if (!schedule.Queues.IsUse(first) || !schedule.Queues.IsUse(second))
            {
                return;
            }

            var other = graph.TrainOf[graph.User[first]] + graph.TrainOf[graph.User[second]] - train;
            if (!_group.Contains(other))
            {
                var spare = Moment.Time(schedule.MomentOf(graph.User[second])) - Moment.Time(schedule.FreeAfter(first));
                var weight = spare == 0 ? 10 : 1 / double.Pow(1 + (spare / graph.UsualDuration), 2);
                chosen = random.NextDouble() * (total += weight) < weight ? other : chosen;
            }
        }
    }
}
