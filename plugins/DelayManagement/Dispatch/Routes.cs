using Railtakt.Dispatching;

namespace Railtakt.DelayManagement.Dispatch;

/// <summary>The ways that the trains can take, in flat arrays. Operations, and their uses of resources, are numbered through all trains.</summary>
internal record Routes
{
    public const long Never = long.MaxValue / 4;

    /// <param name="trains">Their operations.</param>
    /// <param name="milestones">Each operation's milestone, or -1.</param>
    public Routes(ImmutableArray<ImmutableArray<Operation>> trains, int[]? milestones = null)
    {
        var operations = trains.SelectMany(train => train).ToList();
        First = Offsets(trains.Select(train => train.Length));
        TrainOf = [.. trains.SelectMany((train, index) => train.Select(_ => index))];
        Duration = [.. operations.Select(operation => operation.MinDuration)];
        Latest = [.. operations.Select(operation => operation.Latest ?? Never)];
        Successors = [.. operations.Select((operation, index) => operation.Successors.Select(next => First[TrainOf[index]] + next).ToArray())];
        Milestone = milestones ?? [.. Enumerable.Repeat(-1, Count)];
        Milestones = Milestone.Append(-1).Max() + 1;

        var uses = operations.ConvertAll(operation => operation.Resources.Length < 2 ? operation.Resources : [.. operation.Resources.GroupBy(use => use.Resource, (_, same) => same.MaxBy(use => use.Release))]);
        var numbers = new Dictionary<string, int>();
        FirstUse = Offsets(uses.Select(held => held.Length));
        Resource = [.. uses.SelectMany(held => held).Select(use => numbers.TryAdd(use.Resource, numbers.Count) ? numbers.Count - 1 : numbers[use.Resource])];
        Release = [.. uses.SelectMany(held => held).Select(use => use.Release)];
        User = [.. uses.SelectMany((held, operation) => held.Select(_ => operation))];
        Resources = numbers.Count;
        ReleaseVaries = UnevenReleases();
        Contenders = [.. Enumerable.Range(0, Count).Where(operation => uses[operation].Length > 0 || Successors[operation].Length > 1).Select(operation => TrainOf[operation]).Distinct()];
        UsualDuration = Math.Max(1, User.Select((user, use) => (double)Duration[user] + Release[use]).DefaultIfEmpty().Average());
    }

    public int Trains => First.Length - 1;

    public int Count => TrainOf.Length;

    public int Milestones { get; }

    public int Resources { get; }

    /// <summary>How long a train keeps a resource from others: the problem's scale of time.</summary>
    public double UsualDuration { get; }

    /// <summary>The trains for which there is anything to decide.</summary>
    public int[] Contenders { get; }

    /// <summary>By train, with one more for the end.</summary>
    public int[] First { get; }

    public int[] TrainOf { get; }

    public long[] Duration { get; }

    public long[] Latest { get; }

    public int[][] Successors { get; }

    public int[] Milestone { get; }

    /// <summary>By operation, with one more for the end.</summary>
    public int[] FirstUse { get; }

    public int[] Resource { get; }

    public long[] Release { get; }

    public int[] User { get; }

    /// <summary>By use: whether an earlier use by the same train might keep the resource longer.</summary>
    public bool[] ReleaseVaries { get; }

    public int Exit(int train) => First[train + 1] - 1;

    private static int[] Offsets(IEnumerable<int> counts)
    {
        var sum = 0;
        return [0, .. counts.Select(count => sum += count)];
    }

    private bool[] UnevenReleases()
    {
        var (varies, earlier) = (new bool[Resources], Enumerable.Repeat(-1, Resources).ToArray());
        foreach (var (use, resource) in Resource.Index())
        {
            varies[resource] |= earlier[resource] is var other and >= 0 && TrainOf[User[other]] == TrainOf[User[use]] && Release[other] != Release[use];
            earlier[resource] = use;
        }

        return Array.ConvertAll(Resource, resource => varies[resource]);
    }
}
