namespace Railtakt.Ttap.Search;

/// <summary>The best valid schedule so far and the best bound, shared by all threads.</summary>
internal sealed class Incumbent(Problem problem, double gap, Action<StepProgress> report)
{
    private const double Tolerance = 1e-9;
    private const int LeastIdleAttempts = 8;

    private readonly Lock _gate = new();

    public Problem Problem => problem;

    public double Gap => gap;

    /// <summary>What every schedule costs on top. It counts in the gap.</summary>
    public double Sunk { get; init; }

    public Schedule? Best { get; private set; }

    /// <summary>On real days, the best half hour repeated. It may have faults.</summary>
    public Schedule? Pattern { get; set; }

    public double Cost { get; private set; } = double.PositiveInfinity;

    /// <summary>Infinite once it is proven that nothing is valid.</summary>
    public double Bound { get; private set; }

    /// <summary>So little of the gap is not worth much work.</summary>
    public double Negligible => Math.Max(gap * (Sunk + Cost), Tolerance * Cost) / 4;

    public bool IsProven => double.IsPositiveInfinity(Bound) || IsWithin(gap);

    public bool IsExactlyProven => double.IsPositiveInfinity(Bound) || IsWithin(0, Cost, Bound);

    public static bool IsWithin(double gap, double cost, double bound) =>
        double.IsFinite(cost) && cost - bound <= ((gap + Tolerance) * Math.Abs(cost)) + Tolerance;

    public bool IsWithin(double share) => IsWithin(share, Sunk + Cost, Sunk + Bound);

    /// <summary>After how many failed attempts a search has stalled: a few, or one for each of some services that might gain.</summary>
    public int Patience(IEnumerable<int> services) =>
        Math.Max(LeastIdleAttempts, Best is { } best ? services.Count(service => problem.CostsIn(best)[service] > 0) : 0);

    public void Raise(double bound)
    {
        lock (_gate)
        {
            Bound = Math.Max(Bound, bound);
            Report();
        }
    }

    /// <summary>Takes a schedule that is known to be valid, if it is better.</summary>
    public bool Offer(Schedule valid)
    {
        lock (_gate)
        {
            var (cost, earlier) = (problem.Cost(valid), Cost);
            if (cost <= earlier)
            {
                (Best, Cost) = (valid, cost);
                Report();
            }

            return cost < earlier;
        }
    }

    /// <summary>
    /// Takes over what <paramref name="donor"/> does with some services, and with as many others as that drags along, if the
    /// outcome is valid and no worse. The donor may be faulty or worse elsewhere.
    /// </summary>
    public bool Graft(Schedule donor, IEnumerable<int> services)
    {
        lock (_gate)
        {
            if (Best is not { } best)
            {
                return problem.IsValid(donor) && Offer(donor);
            }

            var (grafted, taken, open) = (best.Clone(), new HashSet<int>(), new Stack<int>());
            Take(services);
            while (open.TryPop(out var requirement))
            {
                if (!problem.IsMet(requirement, grafted))
                {
                    if (!Take(Fault.Of(requirement, problem, grafted).First().Services))
                    {
                        return false;
                    }

                    open.Push(requirement);
                }
            }

            return taken.Count > 0 && Offer(grafted);

            bool Take(IEnumerable<int> wanted)
            {
                var fresh = wanted.Where(service => problem.Differs(service, best, donor) && taken.Add(service)).ToList();
                fresh.ForEach(service => problem.Copy(service, donor, grafted));
                foreach (var requirement in problem.Around(fresh))
                {
                    open.Push(requirement);
                }

                return fresh.Count > 0;
            }
        }
    }

    /// <summary>Grafts what has become of an earlier incumbent, which other threads may have improved on since.</summary>
    public bool GraftChanges(Schedule earlier, Schedule changed) => Graft(changed, problem.Differing(earlier, changed));

    private void Report() => report(new(Best is null ? null : Cost, double.IsFinite(Bound) ? Math.Min(Bound, Cost) : null));
}
