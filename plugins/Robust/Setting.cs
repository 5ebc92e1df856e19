using Railtakt.Core.Editing;
using Railtakt.Core.Periodic;
using Railtakt.Core.Periodic.Building;
using Railtakt.Periodic;

namespace Railtakt.Robust;

/// <summary>The budgets: how much may be disturbed, and how many seconds recovery may take.</summary>
internal readonly record struct Budgets(double Alpha, double BetaSeconds)
{
    /// <summary>An infinite beta asks for the least budget of a given timetable.</summary>
    public bool KeepsTimes => double.IsInfinity(BetaSeconds);
}

/// <summary>The nominal problem, with every run and stop from its technical least, and what may disturb it.</summary>
internal sealed class Setting
{
    // Supplements are shared out in parts of a minute, which a grid of whole minutes would round up.
    private static readonly Duration FineStep = new(6);

    private readonly HashSet<PointId>? _countedAt;

    public Setting(Plan plan, RobustOptions options)
    {
        (Options, _countedAt) = (options, options.CountedAt?.ToHashSet());
        Disturbed =
        [
            .. from train in plan.Trains
               from half in Enumerable.Range(2, (2 * train.Calls.Length) - 3)
               let seconds = options.Disturbances.Select(entry => entry.Seconds(plan, train, half / 2, isRun: half % 2 == 0)).DefaultIfEmpty().Max()
               where seconds > 0
               select (new CallEvent(train.Id, half / 2, IsArrival: half % 2 == 0), new Duration((int)Math.Ceiling(seconds - 1e-9))),
        ];
        var extras = Disturbed.ToDictionary();
        Given = plan;
        var ranged = plan.ChangeTrains(train => train with { Calls = [.. train.Calls.Select((call, position) => position == 0 ? call : Ranged(train, position, extras))] });
        Brief = options.Brief() with { RunWeight = options.RunWeight, DwellWeight = options.DwellWeight, OnGrid = [FineStep, .. extras.Values] };
        Design = new(ranged, Brief);
        Network = Design.Trains ?? throw new InvalidOperationException("The plan has no trains.");
    }

    public RobustOptions Options { get; }

    public Plan Given { get; }

    public ImmutableArray<(CallEvent End, Duration Extra)> Disturbed { get; }

    public DesignBrief Brief { get; }

    public Design Design { get; }

    public TimetableNetwork Network { get; }

    public PeriodicProblem Problem => Network.Problem;

    /// <summary>The runs and stops.</summary>
    public IEnumerable<PeriodicActivity> Rides => Problem.Activities.Where(activity => activity.Kind is ActivityKind.Run or ActivityKind.Dwell);

    /// <summary>The sum of the largest positive terms that the uncertainty budget allows: the knapsack of (6.19).</summary>
    public static double Worst(IEnumerable<double> terms, double alpha) => terms.Where(term => term > 0).OrderDescending().Select((term, rank) => term * Math.Clamp(alpha - rank, 0, 1)).Sum();

    public bool Counts(PrecedenceGraph graph, int place) => graph.Events[place].IsArrival && (_countedAt?.Contains(graph.CallOf(place).Point) ?? true);

    /// <summary>The objective: weighted minutes beyond the least.</summary>
    public double Cost(int[] times) => Problem.Cost(times) / 60;

    /// <summary>The efficiency loss (6.22).</summary>
    public double SupplementMinutes(int[] times) => Design.MinutesPerStep * Rides.Sum(ride => Problem.Slack(ride, times));

    private Call Ranged(Train train, int position, Dictionary<CallEvent, Duration> extras)
    {
        var (call, least) = (train.Calls[position], Given.Norms.MinRunAfter(train, position - 1));
        var longest = Duration.Max(train.RunAfter(position - 1), least + extras.GetValueOrDefault(new(train.Id, position, IsArrival: true)) + Options.RunSlack);
        return call with { MinRun = least, MaxRun = call.MaxRun ?? (Options.TimeStep is { } step ? step * new TimeGrid(step).Up(longest) : longest) };
    }
}
