using Railtakt.Core.Solving;

namespace Railtakt.Core.Periodic.Search;

/// <summary>One thread's walker, cooled again and again.</summary>
internal sealed class Annealer(SearchSpace space, IGuide guide, Budget budget, double bound, int seed)
{
    // The share of a cooling in which the temperature falls to zero and no penalty fades.
    private const double Quench = 0.05;
    private const int LastSweeps = 4;
    private const int MostMendingSweeps = 150;

    public Walker Walker { get; } = new(space, seed);

    public Temperatures Temperatures => guide.Temperatures;

    public double Work => Walker.Work + guide.Work;

    public double Used => budget.Used(Work);

    /// <summary>Cools within so many sweeps, and by the time that so much of the budget is used. Returns the best valid timetable on the way.</summary>
    public Solution? Cool(double hot, int sweeps, double until)
    {
        var (begun, best) = (Used, default(Solution));
        var (cold, quench) = hot > Temperatures.Cold ? (Math.Min(Temperatures.Cold, hot / 3), Quench) : (hot, 1);
        guide.Begin(Walker);
        Walker.Calibrate();
        for (var (sweep, progress, beyond) = (1, 0.0, 0); beyond < (best is not null || Used >= 1 ? LastSweeps : MostMendingSweeps) && !(best?.Cost <= bound); sweep++)
        {
            var isQuenching = progress >= 1 - quench;
            var temperature = isQuenching ? cold * (1 - progress) / quench : hot * Math.Pow(cold / hot, progress / (1 - quench));
            guide.Follow(Walker, temperature);
            Walker.Sweep(temperature);
            if (Walker.Enforce(strictness: isQuenching ? 3 + beyond : 1) && (isQuenching || (best is null && sweep % 16 == 0)))
            {
                var times = Walker.Times();
                best = guide.Cost(times) is var cost && best?.Cost <= cost ? best : new(times, cost);
            }

            beyond += progress >= 1 ? 1 : 0;
            progress = Math.Min(1, Math.Max((double)sweep / sweeps, until > begun ? (Used - begun) / (until - begun) : 1));
        }

        return best;
    }
}
