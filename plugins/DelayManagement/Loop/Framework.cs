using System.Diagnostics;
using Railtakt.Core.Solving;
using Railtakt.DelayManagement.Day;
using Railtakt.DelayManagement.Dispatch;
using Railtakt.DelayManagement.Waiting;

namespace Railtakt.DelayManagement.Loop;

/// <summary>The iteration between wait-depart decisions and dispatching (Dollevoet et al. 2012, section 5), after the baselines.</summary>
internal sealed class Framework(Realisation realisation, DelayManagementOptions options, StepContext context)
{
    public const string NeverWait = "never wait";
    public const string AlwaysWait = "always wait";
    public const string ByRule = "waiting rule";
    public const int BaselineCount = 3;

    private const double BoundShare = 0.1;

    private readonly Budget _budget = new(context);
    private readonly List<Iterate> _iterates = [];
    private readonly Stopwatch _lap = new();
    private double _work;

    public IReadOnlyList<Iterate> Iterates => _iterates;

    public Iterate Best => _iterates.MinBy(iterate => Math.Round(iterate.Delay, 3)) ?? throw new InvalidOperationException("It has not run.");

    public DayNetwork Network => Process.Network;

    public bool IsDispatched => realisation.Stations is not null;

    /// <summary>Whether trains are in each other's way, so that the decisions are made again for what came of them.</summary>
    public bool IsLoop { get; private set; }

    /// <summary>On passenger-seconds of delay, for any decisions and any dispatching.</summary>
    public double Bound { get; private set; }

    public bool IsProven => Best.Delay <= Bound + 1e-3;

    /// <summary>In passenger-minutes. A bound of nothing says nothing, unless it is reached.</summary>
    public StepProgress Progress => new(Best.Delay / 60, Bound > 0 || IsProven ? Math.Min(Bound, Best.Delay) / 60 : null);

    /// <summary>The first wait-depart decisions, which know nothing of the station areas.</summary>
    public Decisions? Macroscopic { get; private set; }

    public string Ending { get; private set; } = "its time was up";

    private ProcessTimes Process => realisation.Process;

    private Travellers Travellers => realisation.Travellers;

    private bool HasTime => _budget.Used(work: 0) < 1;

    public void Run()
    {
        _lap.Start();
        var turns = BaselineCount + TurnsOfLoop(IsDispatched);
        foreach (var (policy, holds) in BaselinesInTime())
        {
            Realise(policy, WaitDepart.Priced(Travellers, Process, holds), promised: holds, turns--);
        }

        if (HasTime)
        {
            using var share = new TimeShare(_budget.Left(_work), BoundShare);
            Bound = new Extremes(Travellers.Stops, Process).SelfishBound(Travellers, share.Context.Stop);
            context.Report(Progress);
        }

        _lap.Restart();
        IsLoop = IsDispatched || _iterates.Exists(baseline => !realisation.HeldUpIn(baseline.Outcome).SequenceEqual(Network.Earliest));
        Iterate(TurnsOfLoop(IsLoop));

        // Never waiting was dispatched first, from nothing. Without a second turn, better dispatching would pass for better decisions.
        // So it gets the best order of trains even when the time is up.
        if (IsDispatched && !ReferenceEquals(Best, _iterates[0]))
        {
            var again = InTurn(0, turn => realisation.Of([], Best.Outcome.Schedule, Effort.Brief, turn));
            _iterates[0] = again.Delay < _iterates[0].Delay ? _iterates[0] with { Outcome = again } : _iterates[0];
        }
    }

    private int TurnsOfLoop(bool repeats) => 2 * (repeats ? options.FeedbackRounds + 1 : 1);

    private IEnumerable<(string Policy, Hold[] Holds)> BaselinesInTime()
    {
        yield return (NeverWait, []);
        if (HasTime)
        {
            yield return (ByRule, Baselines.Following(options.WaitingRule.Waits, Travellers, Process));
        }

        if (HasTime)
        {
            yield return (AlwaysWait, [.. Travellers.Planned.Changing.Keys]);
        }
    }

    private void Iterate(int turns)
    {
        var (updates, seen) = (new Dictionary<int, ProcessTimeUpdate>(), new List<HashSet<Hold>>());
        var earliest = Network.Earliest;
        for (; turns > 0 && HasTime && !IsProven; turns -= 2)
        {
            var process = new ProcessTimes(Network, Process.Changes, updates) { Earliest = earliest };
            var starts = _iterates.Select(iterate => Macroscopic is null ? iterate.Decisions : WaitDepart.Priced(Travellers, process, iterate.Decisions.Holds));
            var turnsLeft = IsDispatched ? turns : turns / 2;
            var decisions = InTurn(turnsLeft, turn => WaitDepart.Solve(Travellers, process, starts, options.Method, turn));
            if (Macroscopic is null)
            {
                (Macroscopic, Bound) = (decisions, Math.Max(Bound, decisions.Bound));
            }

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
            earliest = realisation.HeldUpIn(iterate.Outcome);
        }

        if (IsProven || turns <= 0)
        {
            Ending = IsProven ? "nothing could be better" : "all iterations were done";
        }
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
        var outcome = InTurn(turnsLeft, turn => realisation.Of(promised, _iterates.Count > 0 ? Best.Outcome.Schedule : null, Effort.Brief, turn));
        var refused = promised.Length - outcome.Promised.Length;
        outcome = _iterates.Count >= BaselineCount && HasTime ? realisation.Trimmed(outcome, context with { Report = _ => { } }) : outcome;
        _iterates.Add(new(policy, decisions, outcome, refused, _lap.Elapsed));
        _lap.Restart();
        context.Report(Progress);
        return _iterates[^1];
    }

    private Dictionary<int, ProcessTimeUpdate> Feedback(Outcome outcome, Dictionary<int, ProcessTimeUpdate> previous)
    {
        bool IsInArea(int at) => realisation.Stations?.IsInArea[at] == true;
        var events = Enumerable.Range(0, Network.Count).Where(IsInArea).ToList();
        var updates = options.Feedback.Update(
            [.. events.Select(at => new DispatchedEvent(Network.Runs[at], Network.EventOf(at), new(outcome.Times[at] - outcome.Unhindered[at]), !IsInArea(at + 1), previous.GetValueOrDefault(at)))]).ToList();
        return updates.Count == events.Count && updates.SelectMany(update => new[] { update.Transfer, update.Onward }).All(time => time >= Duration.Zero && time <= DayOptions.LongestSpan)
            ? events.Zip(updates).ToDictionary()
            : throw new BadInputException(new("feedback"), $"{ExtensionAttribute.NameOf(options.Feedback)} gives {updates.Count} updates for {events.Count} events, or one outside 0s to {DayOptions.LongestSpan}", "Give one for each event.");
    }
}
