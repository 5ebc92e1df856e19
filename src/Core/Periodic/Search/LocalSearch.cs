using Railtakt.Core.Solving;

namespace Railtakt.Core.Periodic.Search;

/// <summary>Anneals a population of timetables, then breeds them: a child takes a cluster of trains from another member, and is annealed mildly.</summary>
/// <param name="Space">The problem.</param>
/// <param name="NewGuide">Makes each thread's view of the objective.</param>
internal sealed record LocalSearch(SearchSpace Space, Func<IGuide> NewGuide)
{
    private const double FoundingShare = 0.4;
    private const int FounderSweeps = 1200;
    private const int ChildSweeps = 80;
    private const int FirstSweeps = 30;

    // The search ends after so many children in a row without a better best, for each node of the problem.
    private const int PatiencePerNode = 10;

    /// <summary>The search ends at a timetable that costs no more than this.</summary>
    public double Bound { get; init; }

    /// <summary>Whether to end at the first valid timetables, which are only briefly annealed.</summary>
    public bool IsBrief { get; init; }

    /// <summary>Whether to breed. Without, the first members get all the time that they can use.</summary>
    public bool Breeds { get; init; } = true;

    /// <summary>The size of the population, if time allows.</summary>
    public int MostMembers { get; init; } = 48;

    /// <summary>The share of the budget after which to end if nothing valid has been found.</summary>
    public double GivesUpAt { get; init; } = 1;

    /// <summary>Times, valid or not, from which the first members are annealed, and from what temperature. Without any, they start at random.</summary>
    public (int[] Times, double Temperature)? Start { get; init; }

    /// <summary>A timetable to beat.</summary>
    public Solution? Incumbent { get; init; }

    /// <summary>Searches until the budget is used or nothing improves any more. Returns the best timetable, if any, and one thread's work.</summary>
    public (Solution? Best, double Work) Run(StepContext context)
    {
        var (budget, work) = (new Budget(context), new double[context.Threads]);
        var population = new Population(cost => context.Report(new(cost, Bound)));
        population.Consider(Incumbent);
        if (Incumbent is not null && context.Stop.IsCancellationRequested)
        {
            return (Incumbent, 0);
        }

        budget.OnEveryThread(thread =>
        {
            var seed = unchecked((context.Seed * 7919) + thread);
            var annealer = new Annealer(Space, NewGuide(), budget, Bound, seed);
            for (var sweeps = FirstSweeps; population.Best is null && (sweeps == FirstSweeps || annealer.Used < GivesUpAt); sweeps = Math.Min(2 * sweeps, 4 * FounderSweeps))
            {
                population.Consider(Found(annealer, sweeps, until: GivesUpAt));
            }

            if (!IsBrief && population.Best is not null)
            {
                Evolve(annealer, population, new(seed));
            }

            work[thread] = annealer.Work;
        });
        return (population.Best, work.Max());
    }

    private void Evolve(Annealer annealer, Population population, Random random)
    {
        while (IsOpen() && (population.Count == 0 || (population.Count < MostMembers && annealer.Used < (Breeds ? FoundingShare : 0.8))))
        {
            population.Add(Found(annealer, FounderSweeps, until: Math.Min(annealer.Used + (Breeds ? 0.5 : 1), 0.95)) ?? population.Best);
        }

        // The parents come from ever fewer of the best, so that the time is spent on one timetable in the end.
        while (Breeds && IsOpen() && population.Stagnation < PatiencePerNode * Space.Contraction.Nodes)
        {
            var (mother, father) = population.Parents(among: Math.Max((int)Math.Ceiling(population.Count * (1 - annealer.Used) / (1 - FoundingShare)), 2), random);
            annealer.Walker.MoveTo(mother.Times);
            annealer.Walker.Adopt(father.Times);
            population.Replace(mother, annealer.Cool(annealer.Temperatures.Warm * Math.Pow(2, (2 * random.NextDouble()) - 1), ChildSweeps, until: 1));
        }

        bool IsOpen() => annealer.Used < 1 && !(population.Best?.Cost <= Bound);
    }

    private Solution? Found(Annealer annealer, int sweeps, double until)
    {
        // Even the highest temperature does not part the most strongly bound trains, so each member needs a start of its own.
        annealer.Walker.MoveTo(Start?.Times ?? annealer.Walker.RandomTimes());
        return annealer.Cool(Start?.Temperature ?? annealer.Temperatures.Hot, sweeps, until);
    }
}
