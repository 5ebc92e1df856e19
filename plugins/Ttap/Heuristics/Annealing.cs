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
    private const double MostWorkInEpisode = 0.1;
    private const int MostInRegion = 24;
    private const int MovesPerService = 15;
    private const int MostResetInMove = 4;
    private const int MostPatternedInMove = 10;
    private const double ShareOfMovesToPattern = 0.25;
    private const int NodesPerMove = 40;
    private const double ShareOfHotEpisodes = 0.4;
    private const double FinalShareOfHeat = 0.02;

    private readonly Problem _problem = incumbent.Problem;

    /// <summary>The work of all episodes so far, in the solvers' units.</summary>
    public double Work { get; private set; }

    /// <summary>Whether the incumbent got better.</summary>
    public bool RunEpisode(IEnumerable<int> candidates, CancellationToken stop)
    {
        Work += WorkPerEpisode;
        if (incumbent.Best is not { } start || Focus.Among(candidates, _problem, start, random) is not { } focus)
        {
            return false;
        }

        var best = Anneal(start, Spread(focus, random.Next(2, MostInRegion), start), stop);
        return best != start && incumbent.GraftChanges(start, best);
    }

    private Schedule Anneal(Schedule start, List<int> region, CancellationToken stop)
    {
        var board = new Board(_problem, start.Clone());
        var repair = new Repair(_problem, board, random);
        var (best, leastCost, heat, moves) = (start, 0.0, Heat(start, region), MovesPerService * (region.Count + 2));
        for (var move = 0; move < moves && repair.Work < MostWorkInEpisode && !stop.IsCancellationRequested; move++)
        {
            var (mark, first) = (board.Now, region[random.Next(region.Count)]);
            first = IsDisturbed(first, board.Schedule) ? first : Neighbour(first, board.Schedule) ?? first;

            // A freight path has too many faults for a short repair; it is left to FreightInsertion, and only pushed here.
            var pattern = incumbent.Pattern is { } regular && random.NextDouble() < ShareOfMovesToPattern ? regular : null;
            var count = random.Next(1, (pattern is null ? MostResetInMove : MostPatternedInMove) + 1);
            var moved = Refuse(first, board) ? [] : Spread(first, count, board.Schedule);
            foreach (var service in moved.Where(service => !_problem.IsRerouted(service)))
            {
                if (pattern is null)
                {
                    Reset(service, board);
                }
                else
                {
                    Follow(pattern, service, board);
                }
            }

            Kick(first, board);

            var progress = Math.Max((double)move / moves, repair.Work / MostWorkInEpisode);
            var tolerance = -heat * Math.Pow(FinalShareOfHeat, progress) * Math.Log(1 - random.NextDouble());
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

    // Up to what the most delayed service costs, and no less than a minute's delay at one stop would. Some episodes are hot enough
    // to give up a segment on the way to a better choice of them.
    private double Heat(Schedule start, List<int> region)
    {
        var delays = region.Max(service => Math.Max(
            _problem.EventsOf[service].Sum(index => _problem.Prices.PerSecond[index] * start.Delays[index]),
            _problem.EventsOf[service].Max(index => _problem.Prices.PerSecond[index] + Board.TieBreak) * 60));
        var decisions = random.NextDouble() < ShareOfHotEpisodes ? region.Max(service => _problem.Cost(start, service)) / 3 : 0;
        return Math.Exp(-3 * random.NextDouble()) * Math.Max(delays, decisions);
    }

    private void Reset(int service, Board board)
    {
        var portions = _problem.WithPortions(service);
        foreach (var index in portions.SelectMany(portion => _problem.EventsOf[portion]))
        {
            board.SetDelay(index, 0);
        }

        // Half the time its decisions stay, and only its times are found again.
        foreach (var choice in random.Next(2) == 0 ? [] : portions.SelectMany(portion => _problem.ChoicesOf[portion]))
        {
            var preferred = new Decision(choice, _problem.Preferred.Answers[choice]);
            if (!board.Schedule.Holds(preferred))
            {
                board.Decide(preferred);

                // Insisting makes another service give way, where the repair would just undo the reset.
                if (_problem.Prices.Of(preferred) < _problem.Prices.Of(!preferred) && random.Next(2) == 0)
                {
                    board.Lock(choice);
                }
            }
        }
    }

    // Without its charges, the repair must bring a service's vehicles back: by giving up the way back too, for one.
    private bool Refuse(int service, Board board)
    {
        var paid = _problem.Charges.PaidIn(board.Schedule, _problem.ChoicesOf[service]);
        if (paid.Count == 0 || random.Next(2) == 0)
        {
            return false;
        }

        foreach (var payment in paid)
        {
            board.Decide(!payment);
            board.Lock(payment.Index);
        }

        return true;
    }

    private void Follow(Schedule pattern, int service, Board board)
    {
        _problem.ChoicesOf[service].ForEach(choice => board.Decide(new(choice, pattern.Answers[choice])));
        _problem.EventsOf[service].ForEach(index => board.SetDelay(index, pattern.Delays[index]));
    }

    // Repair changes a decision only where a fault forces it; this tries one that none does, such as another partner.
    private void Kick(int service, Board board)
    {
        var choices = _problem.ChoicesOf[service];
        if (choices.Count > 1 && !_problem.IsRerouted(service) && random.Next(3) == 0 && choices[random.Next(choices.Count)] is var choice && _problem.Prices.OfAnswers[choice] == default)
        {
            board.Decide(new(choice, !board.Schedule.Answers[choice]));
            board.Lock(choice);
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
