using Railtakt.Core.Solving;

namespace Railtakt.DelayManagement.Dispatch;

/// <summary>One thread's search: rounds of annealing, each longer than the last and the final one as long as the budget allows.</summary>
internal sealed class Annealing(OperationGraph graph, Incumbent best, Budget budget, Random random)
{
    private const double FirstMovesPerTrain = 300;
    private const double Growth = 1.3;
    private const double Cooling = 0.01;
    private const int MovesPerLook = 16;
    private const int OperationsPerMove = 4000;

    private readonly Rescheduler _moves = new(graph, random);
    private readonly Prices _prices = new(graph);

    public double Work => _moves.Work;

    private double Used => budget.Used(_moves.Work);

    public void Run(Effort effort, long[]? earlier, double aloneCost)
    {
        Build(effort.Attempts, earlier);
        var moves = FirstMovesPerTrain * graph.Contenders.Length;
        for (var idle = 0; idle < effort.Patience && best.Moments is { } start && moves > 0 && Used < 1 && !best.IsProven; moves *= Growth)
        {
            var before = best.Sum;
            _prices.Target = graph.MinimisesMaximum ? (long)best.Objective - 1 : OperationGraph.Never;
            Anneal(new(graph, _prices, start), moves, effort.Heat, aloneCost);
            idle = best.Sum < before ? 0 : idle + 1;
        }
    }

    // First come, first served. A train that finds no way goes in sooner next time.
    private void Build(int attempts, long[]? earlier)
    {
        var order = Enumerable.Range(0, graph.Trains).OrderBy(Entering).ToList();
        for (var attempt = 0; attempt < attempts && best.Moments is null && (attempt == 0 || Used < 1); attempt++)
        {
            var schedule = attempt == 0 && earlier is not null ? new(graph, _prices, StillPossible(earlier)) : new Schedule(graph, _prices);
            if (_moves.Build(schedule, order.FindAll(train => !schedule.Has(train))) is not (var stuck and >= 0))
            {
                best.Offer(schedule.Moments());
                return;
            }

            var place = order.IndexOf(best.Stuck = stuck);
            order.RemoveAt(place);
            order.Insert(random.Next(place), stuck);
        }
    }

    // Without the trains that leave before a feeder that they must now wait for.
    private long[] StillPossible(long[] earlier)
    {
        var (moments, milestones) = ((long[])[.. earlier], new long[graph.Milestones]);
        var taken = Enumerable.Range(0, graph.Count).Where(operation => earlier[operation] != Moment.None && graph.Milestone[operation] >= 0).ToList();
        taken.ForEach(operation => milestones[graph.Milestone[operation]] = earlier[operation]);
        foreach (var train in taken.Where(operation => graph.LinksInto[operation].Any(link => milestones[link.From] >= earlier[operation])).Select(operation => graph.TrainOf[operation]))
        {
            moments.AsSpan(graph.First[train]..graph.First[train + 1]).Fill(Moment.None);
        }

        return moments;
    }

    private long Entering(int train) =>
        Enumerable.Range(graph.First[train], graph.First[train + 1] - graph.First[train]).Where(operation => graph.FirstUse[operation] < graph.FirstUse[operation + 1]).Select(operation => graph.Earliest[operation]).FirstOrDefault();

    private void Anneal(Schedule schedule, double moves, double heat, double aloneCost)
    {
        // Copying a large schedule takes as long as many moves.
        var (began, least, offered, interval) = (Used, schedule.Cost, 0, graph.Count / OperationsPerMove);
        for (var (move, progress) = (0, 0.0); progress < 1 && !best.IsProven; progress = Math.Max(move / moves, (Used - began) / (1 - began)))
        {
            var temperature = heat * Math.Pow(Cooling, progress) * (best.Sum - aloneCost) / graph.Contenders.Length;
            for (var end = move + MovesPerLook; move < end; move++)
            {
                _moves.Try(schedule, schedule.Cost - (temperature * Math.Log(1 - random.NextDouble())));
                if (schedule.Cost < least - 1e-6 && move >= offered + interval)
                {
                    (least, offered) = (schedule.Cost, move);
                    best.Offer(schedule.Moments());
                }
            }
        }

        best.Offer(schedule.Moments());
    }
}
