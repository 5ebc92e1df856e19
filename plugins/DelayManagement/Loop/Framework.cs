using System.Diagnostics;
using Railtakt.Core.Solving;
using Railtakt.DelayManagement.Day;
using Railtakt.DelayManagement.Dispatch;
using Railtakt.DelayManagement.Stations;
using Railtakt.DelayManagement.Waiting;

namespace Railtakt.DelayManagement.Loop;

/// <summary>The iteration between wait-depart decisions and dispatching (Dollevoet et al. 2012, section 5), after the baselines.</summary>
internal sealed class Framework
{
    public const string NeverWait = "never wait";
    public const string AlwaysWait = "always wait";
    public const string ByRule = "waiting rule";
    public const int BaselineCount = 3;

    private readonly DelayManagementOptions _options;
    private readonly StepContext _context;
    private readonly DayNetwork _network;
    private readonly StationModel? _stations;
    private readonly Budget _budget;
    private readonly List<Iterate> _iterates = [];
    private readonly Stopwatch _lap = new();
    private double _work;

    public Framework(DayNetwork network, DelayManagementOptions options, StepContext context)
    {
        (_network, _options, _context, _budget) = (network, options, context, new(context));
        _stations = options.Dispatch && !network.Plan.BlockRoutes.IsEmpty ? new(network) : null;
        Process = new(network, options.MinTransfer, ImmutableDictionary<int, ProcessTimeUpdate>.Empty);
        Travellers = new(new(network, options.MinTransfer), Process, options.Horizon, options.StrandedAfter);
        Realisation = new(Travellers, Process, _stations, options);
    }

    /// <summary>As they really are, without feedback.</summary>
    public ProcessTimes Process { get; }

    public Travellers Travellers { get; }

    public Realisation Realisation { get; }

    public IReadOnlyList<Iterate> Iterates => _iterates;

    public Iterate? Best => _iterates.MinBy(iterate => Math.Round(iterate.Delay, 3));

    public bool IsDispatched => _stations is not null;

    /// <summary>On passenger-seconds of delay, for any decisions and any dispatching.</summary>
    public double Bound { get; private set; }

    public bool IsProven => Best?.Delay <= Bound + 1e-3;

    /// <summary>The first wait-depart decisions, which know nothing of the station areas.</summary>
    public Decisions? Macroscopic { get; private set; }

    public string Ending { get; private set; } = "its time was up";

    public void Run()
    {
        _lap.Start();
        var (byRule, always) = (Baselines.Following(_options.WaitingRule.Waits, Travellers, Process), Travellers.Planned.Changing.Keys.ToArray());
        var turns = BaselineCount + (2 * (IsDispatched ? _options.FeedbackRounds + 1 : 1));
        foreach (var (policy, holds) in new[] { (NeverWait, []), (ByRule, byRule), (AlwaysWait, always) }.TakeWhile(_ => Best is null || !_context.Stop.IsCancellationRequested))
        {
            Realise(policy, WaitDepart.Priced(Travellers, Process, holds), promised: holds, turns--);
        }

        using (var share = new TimeShare(_budget.Left(_work), 0.1))
        {
            Bound = new Extremes(Travellers.Stops, Process).SelfishBound(Travellers, share.Context.Stop);
        }

        _lap.Restart();
        Iterate(turns);

        // Never waiting was dispatched first, from nothing. Without a second turn, better dispatching would pass for better decisions.
        if (IsDispatched && Best is { } best && !ReferenceEquals(best, _iterates[0]) && !_context.Stop.IsCancellationRequested)
        {
            var again = InTurn(0, context => Realisation.Of([], best.Outcome.Schedule, Effort.Brief, context));
            _iterates[0] = again.Delay < _iterates[0].Delay ? _iterates[0] with { Outcome = again } : _iterates[0];
        }
    }

    private void Iterate(int turns)
    {
        var (updates, seen) = (new Dictionary<int, ProcessTimeUpdate>(), new List<HashSet<Hold>>());
        for (; turns > 0 && !_context.Stop.IsCancellationRequested && !IsProven; turns -= 2)
        {
            var process = new ProcessTimes(_network, _options.MinTransfer, updates);
            var decisions = InTurn(IsDispatched ? turns : 1, context => WaitDepart.Solve(Travellers, process, _iterates.Select(iterate => iterate.Decisions.Holds), _options.Method, context));
            (Macroscopic, Bound) = Macroscopic is null ? (decisions, Math.Max(Bound, decisions.Bound)) : (Macroscopic, Bound);

            // A connection that passengers rely on is promised, whether or not it makes a train wait yet.
            var timeline = new Timeline(process, decisions.Holds);
            var promised = Travellers.FlowsUnder(new(Travellers.Stops, process, at => timeline[at])).Changing.Keys.ToHashSet();
            if (seen.FindIndex(promised.SetEquals) is var same and >= 0)
            {
                Ending = same == seen.Count - 1 ? "the decisions no longer changed" : $"the decisions of iteration {same + 1} came back";
                return;
            }

            seen.Add(promised);
            var iterate = Realise($"iteration {seen.Count}", decisions, [.. promised], turns - 1);
            updates = IsDispatched && turns > 2 ? Feedback(iterate.Outcome, updates) : updates;
        }

        Ending = IsProven ? "nothing could be better" : turns <= 0 ? "all iterations were done" : Ending;
    }

    // Time that a turn leaves goes to the later ones. The loop often ends early, so the first turns get more than their share.
    private T InTurn<T>(int turnsLeft, Func<StepContext, T> work)
    {
        using var share = new TimeShare(_budget.Left(_work), Math.Min(1.5 / (turnsLeft + (IsDispatched ? 1 : 0)), 0.85));
        _work += share.Context.WorkLimit ?? 0;
        return work(share.Context);
    }

    // Each dispatching starts from the best one's order, so that iterations differ by their decisions and little by chance.
    private Iterate Realise(string policy, Decisions decisions, Hold[] promised, int turnsLeft)
    {
        var outcome = InTurn(turnsLeft, context => Realisation.Of(promised, Best?.Outcome.Schedule, Effort.Brief, context));
        var refused = promised.Length - outcome.Promised.Length;
        outcome = _iterates.Count < BaselineCount || _context.Stop.IsCancellationRequested ? outcome : Realisation.Trimmed(outcome, _context with { Report = _ => { } });
        _iterates.Add(new(policy, decisions, outcome, refused, _lap.Elapsed));
        _lap.Restart();
        _context.Report(new(Best?.Delay / 60, Bound / 60));
        return _iterates[^1];
    }

    private Dictionary<int, ProcessTimeUpdate> Feedback(Outcome outcome, Dictionary<int, ProcessTimeUpdate> previous)
    {
        bool IsInArea(int at) => _stations?.IsInArea[at] == true;
        var events = Enumerable.Range(0, _network.Count).Where(IsInArea).ToList();
        var updates = _options.Feedback.Update(
            [.. events.Select(at => new DispatchedEvent(_network.Runs[at], _network.EventOf(at), new(outcome.Times[at] - outcome.Unhindered[at]), !IsInArea(at + 1), previous.GetValueOrDefault(at)))]).ToList();
        return updates.Count == events.Count && updates.SelectMany(update => new[] { update.Transfer, update.Onward }).All(time => time >= Duration.Zero && time <= Duration.Hours(24))
            ? events.Zip(updates).ToDictionary()
            : throw new BadInputException(new("feedback"), $"{ExtensionAttribute.NameOf(_options.Feedback)} gives {updates.Count} updates for {events.Count} events, or one outside 0s to 24h", "Give one for each event.");
    }
}
