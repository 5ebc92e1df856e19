using Railtakt.Core.Solving;

namespace Railtakt.Core.Periodic.Search;

/// <summary>One thread's walker, cooled again and again.</summary>
internal sealed class Annealer(SearchSpace space, IGuide guide, Budget budget, double bound, int seed)
{
    // The share of a cooling in which the temperature falls to zero and no penalty is lowered.
    private static readonly double Quench = Tune.Get("QUENCH", 0.05);
    private static readonly double Cold = Tune.Get("COLD", 0.1);
    private const int MostMendingSweeps = 150;
    private const int LastSweeps = 4;

    public Walker Walker { get; } = new(space, seed);

    public double Work => Walker.Work + guide.Work;

    public double Used => budget.Used(Work);

    /// <summary>Cools within so many sweeps, and by the time that so much of the budget is used. Returns the best valid timetable on the way.</summary>
    public Solution? Cool(double hot, int sweeps, double until)
    {
        var (begun, best, cold) = (Used, default(Solution), hot > Cold ? Math.Min(Cold, hot / Tune.Get("RANGE", 1)) : hot);
        var quench = hot > Cold ? Quench : 1;
        var count = 0;
        guide.Begin(Walker);
        Walker.Calibrate(Tune.Get("PEN", 1));
        for (var (sweep, progress, beyond) = (1, 0.0, 0); beyond < (best is not null || Used >= 1 ? LastSweeps : MostMendingSweeps) && !(best?.Cost <= bound); sweep++)
        {
            count = sweep;
            var isQuenching = progress >= 1 - quench;
            var temperature = isQuenching ? cold * (1 - progress) / quench : hot * Math.Pow(cold / hot, progress / (1 - quench));
            guide.Follow(Walker, temperature);
            Walker.Sweep(temperature);
            if (Walker.Enforce(strictness: isQuenching ? 3 + beyond : 1) && (isQuenching || sweep % 16 == 0 && best is null) && Walker.Times() is var times && guide.Cost(times) is var cost && !(best?.Cost <= cost))
            {
                best = new(times, cost);
            }

            beyond += progress >= 1 ? 1 : 0;
            progress = Math.Min(1, Math.Max((double)sweep / sweeps, until > begun ? (Used - begun) / (until - begun) : 1));
        }

        if (Tune.Get("LOG", 0) > 0) Console.Error.WriteLine($"cool hot {hot:0.00} sweeps {count} used {Used:0.00} best {best?.Cost:N0} now {guide.Cost(Walker.Times()):N0} valid {Walker.Enforce(1)} {Walker.Broken}");
        return best;
    }
}
