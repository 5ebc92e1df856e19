using Railtakt.Events;
using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Heuristics;

/// <summary>
/// Improves the incumbent without a solver. A move puts a few disturbed services back on plan and repairs the faults that
/// follow; an episode anneals such moves around one costly service.
/// </summary>
internal sealed class Annealing(Incumbent incumbent, Random random)
{
    private const double WorkPerEpisode = 1e-3;
    private const int MostInRegion = 24;
    private const int MovesPerService = 15;
    private const int MostResetInMove = 4;
    private const int NodesPerMove = 40;
    private const double FinalShareOfHeat = 0.02;

    // A cancellation costs some ten thousand times a usual delay; this makes it about six times as likely to be the focus.
    private const double FocusExponent = 0.2;

    private readonly Problem _problem = incumbent.Problem;

    /// <summary>The work of all episodes so far, in the solvers' units.</summary>
    public double Work { get; private set; }

    /// <summary>Whether the incumbent got better.</summary>
    public bool RunEpisode(IEnumerable<int> candidates, CancellationToken stop)
    {
        Work += WorkPerEpisode;
        if (incumbent.Best is not { } start || candidates.Where(service => _problem.Cost(start, service) > 0).ToList() is not { Count: > 0 } costly)
        {
            return false;
        }

        var focus = costly.MaxBy(service => Math.Log(1 - random.NextDouble()) / Math.Pow(_problem.Cost(start, service), FocusExponent));
        var best = Anneal(start, Spread(focus, random.Next(2, MostInRegion), start), stop);
        return best != start && incumbent.Graft(best, _problem.AllServices.Where(service => _problem.Differs(service, start, best)));
    }

    private Schedule Anneal(Schedule start, List<int> region, CancellationToken stop)
    {
        var board = new Board(_problem, start.Clone());
        var repair = new Repair(_problem, board, random);
        var (best, leastCost, heat, moves) = (start, 0.0, Heat(start, region), MovesPerService * (region.Count + 2));
        for (var move = 0; move < moves && !stop.IsCancellationRequested; move++)
        {
            var (mark, first) = (board.Now, region[random.Next(region.Count)]);
            first = IsDisturbed(first, board.Schedule) ? first : Neighbour(first, board.Schedule) ?? first;
            foreach (var service in Spread(first, random.Next(1, MostResetInMove + 1), board.Schedule))
            {
                Reset(service, board);
            }

            var tolerance = -heat * Math.Pow(FinalShareOfHeat, (double)move / moves) * Math.Log(1 - random.NextDouble());
            board.Undo(repair.Run(mark, mark.Cost + tolerance, NodesPerMove) ? board.Now : mark);
            board.Commit();
            if (board.Cost < leastCost - (Board.TieBreak / 2))
            {
                (best, leastCost) = (board.Schedule.Clone(), board.Cost);
            }
        }

        Work += repair.Work;
        return best;
    }

    // Up to what the most delayed service costs, and no less than a minute's delay at one stop would.
    private double Heat(Schedule start, List<int> region) => Math.Exp(-3 * random.NextDouble()) * region.Max(service => Math.Max(
        _problem.EventsOf[service].Sum(index => _problem.DelayPrices[index] * start.Delays[index]),
        _problem.EventsOf[service].Max(index => _problem.DelayPrices[index] + Board.TieBreak) * 60));

    private void Reset(int service, Board board)
    {
        foreach (var index in _problem.EventsOf[service])
        {
            board.SetDelay(index, 0);
        }

        foreach (var choice in _problem.ChoicesOf[service])
        {
            var preferred = new Decision(choice, _problem.Preferred.Answers[choice]);
            if (!board.Schedule.Holds(preferred))
            {
                board.Decide(preferred);

                // Insisting makes another service give way, where the repair would just undo the reset.
                if (random.Next(2) == 0)
                {
                    board.Lock(choice);
                }
            }
        }
    }

    private List<int> Spread(int first, int size, Schedule schedule)
    {
        List<int> services = [first];
        for (var attempt = 0; attempt < 3 * size && services.Count < size; attempt++)
        {
            if (Neighbour(services[random.Next(services.Count)], schedule) is { } other && !services.Contains(other))
            {
                services.Add(other);
            }
        }

        return services;
    }

    // Drawn through a shared requirement, so trains that share much are drawn often.
    private int? Neighbour(int service, Schedule schedule)
    {
        var requirements = _problem.Involving[service];
        for (var attempt = 0; attempt < 30 && requirements.Count > 0; attempt++)
        {
            var services = _problem.ServicesOf(requirements[random.Next(requirements.Count)]);
            if (services[random.Next(services.Length)] is var other && other != service && IsDisturbed(other, schedule))
            {
                return other;
            }
        }

        return null;
    }

    private bool IsDisturbed(int service, Schedule schedule) => _problem.Differs(service, schedule, _problem.Preferred);
}
