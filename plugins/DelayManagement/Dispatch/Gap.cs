namespace Railtakt.DelayManagement.Dispatch;

/// <summary>Room in the order of the other trains.</summary>
/// <param name="Ends">The moment before which a train in it must move on.</param>
/// <param name="Deadline">The time by which it must.</param>
/// <param name="Due">The time after which it delays another train.</param>
/// <param name="Follower">That train, or -1.</param>
internal record struct Gap(long Ends, long Deadline, long Due, int Follower)
{
    public static Gap Endless => new(Moment.Last, OperationGraph.Never, OperationGraph.Never, -1);

    /// <summary>Ends it in front of an operation, which needs a margin after it and may be delayed by at most <paramref name="mostPush"/>.</summary>
    public void EndBefore(OperationGraph graph, int operation, long moment, long margin, long mostPush)
    {
        var due = Moment.Time(moment) - margin;
        Ends = Math.Min(Ends, moment);
        Deadline = Math.Min(Deadline, Math.Min(due + mostPush, graph.Latest[operation] - margin));
        if (due < Due)
        {
            (Due, Follower) = (due, graph.TrainOf[operation]);
        }
    }
}
