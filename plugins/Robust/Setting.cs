using Railtakt.Core.Editing;
using Railtakt.Core.Passengers;
using Railtakt.Core.Periodic;
using Railtakt.Core.Periodic.Building;
using Railtakt.Periodic;

namespace Railtakt.Robust;

/// <summary>The nominal problem, with every run and stop from its technical least, and what may disturb it.</summary>
internal sealed class Setting
{
    // Supplements are shared out in parts of a minute, which a grid of whole minutes would round up.
    private const int FineStepSeconds = 6;

    private readonly HashSet<PointId>? _countedAt;

    public Setting(Plan plan, RobustOptions options, StepContext? context = null)
    {
        Rules = context?.Rules ?? [];
        (Given, Options, _countedAt) = (plan, options, options.CountedAt?.ToHashSet());
        Disturbed =
        [
            .. from train in plan.Trains
               from half in Enumerable.Range(2, (2 * train.Calls.Length) - 3)
               let seconds = options.Disturbances.Select(entry => entry.Seconds(plan, train, half / 2, isRun: half % 2 == 0)).DefaultIfEmpty().Max()
               where seconds > 0
               select (new CallEvent(train.Id, half / 2, IsArrival: half % 2 == 0), new Duration((int)Math.Ceiling(seconds - 1e-9))),
        ];
        var extras = Disturbed.ToDictionary();
        var ranged = plan.ChangeTrains(train => train with { Calls = [.. train.Calls.Select((call, position) => position == 0 ? call : Ranged(train, position, extras))] });
        var keepsOrder = options.Goal == Goal.Timetable && plan.HasTimes && (options.KeepOrder ?? (options.FromGivenTimes && plan.Perception is not null));
        var perception = plan.Perception ?? Perception.Usual;
        var starts = plan.Trains.Select(train => train.Calls[0].Departure - default(Instant));
        var transfers = new TransferTimes(plan, perception.MinTransfer).Stated.Append(perception.MinTransfer);
        Brief = options.Brief() with
        {
            Statement = context is null || KeepsTimes
                ? null
                : options.StatementOn(plan, options.Brief(), context),
            RunWeight = options.RunWeight,
            DwellWeight = options.DwellWeight,
            Widen = options.Goal == Goal.NoSupplements ? (_, activity) => activity.Kind is ActivityKind.Run or ActivityKind.Dwell ? activity with { Upper = Math.Min(activity.Lower, activity.Upper) } : activity : null,
            OnGrid = [.. extras.Values, .. keepsOrder ? starts.Concat(transfers) : []],
        };
        Design = new(ranged, Brief with { OnGrid = [.. Brief.OnGrid, FineStep(ranged, Brief)] });
        Network = Design.Trains ?? throw new InvalidOperationException("The plan has no trains.");
        GivenTimes = options.FromGivenTimes || keepsOrder ? Design.GivenTimes() : null;
        Closeness = keepsOrder && GivenTimes is { } given ? new(Design, given, perception, options.ShiftWeight) : null;
        ValidStart = GivenTimes is { } times && Problem.Holds(times) ? Network.PlanAt(times, Timing.Designed) : null;
    }

    public RobustOptions Options { get; }

    public IReadOnlyList<IOperatingRule> Rules { get; }

    public Plan Given { get; }

    /// <summary>Whether the given timetable is only to be measured.</summary>
    public bool KeepsTimes => Options.Goal == Goal.LeastBudget;

    /// <summary>The times to start from, valid or not.</summary>
    public int[]? GivenTimes { get; }

    /// <summary>Their timetable, if they are valid.</summary>
    public Plan? ValidStart { get; }

    /// <summary>Set where the given timetable is to be kept as far as possible.</summary>
    public Closeness? Closeness { get; }

    public ImmutableArray<(CallEvent End, Duration Extra)> Disturbed { get; }

    /// <summary>Its grid is that of the inputs, which the design's divides.</summary>
    public DesignBrief Brief { get; }

    public Design Design { get; }

    public TimetableNetwork Network { get; }

    public PeriodicProblem Problem => Network.Problem;

    /// <summary>The runs and stops.</summary>
    public IEnumerable<PeriodicActivity> Rides => Problem.Activities.Where(activity => activity.Kind is ActivityKind.Run or ActivityKind.Dwell);

    public bool Counts(PrecedenceGraph graph, int place) => graph.Events[place].IsArrival && (_countedAt?.Contains(graph.CallOf(place).Point) ?? true);

    /// <summary>The objective: weighted minutes beyond the least, or away from the given timetable.</summary>
    public double Cost(int[] times) => Closeness?.Cost(times) ?? (Problem.Cost(times) / 60);

    /// <summary>The efficiency loss (6.22).</summary>
    public double SupplementMinutes(int[] times) => Design.MinutesPerStep * Rides.Sum(ride => Problem.Slack(ride, times));

    // It divides the inputs' own step, so that inputs in fives of seconds do not bring the grid down to one second.
    private static Duration FineStep(Plan plan, DesignBrief brief)
    {
        var coarse = new TimetableNetwork(plan, brief with { RespectsInfrastructure = false }).Grid.Step.Seconds;
        return new(Enumerable.Range(1, FineStepSeconds).Last(seconds => coarse % seconds == 0));
    }

    private Call Ranged(Train train, int position, Dictionary<CallEvent, Duration> extras)
    {
        var (call, least) = (train.Calls[position], Given.Norms.MinRunAfter(train, position - 1));
        var longest = Duration.Max(train.RunAfter(position - 1), least + extras.GetValueOrDefault(new(train.Id, position, IsArrival: true)) + Options.RunSlack);
        return call with { MinRun = least, MaxRun = call.MaxRun ?? (Options.TimeStep is { } step ? step * new TimeGrid(step).Up(longest) : longest) };
    }
}
