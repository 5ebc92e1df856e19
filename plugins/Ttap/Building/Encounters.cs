using Railtakt.Core;

namespace Railtakt.Ttap.Building;

/// <summary>What a train puts up with before it gives up a stretch.</summary>
/// <param name="Wait">How long it may be held for a line or a station to reopen.</param>
/// <param name="Slowing">If set, a speed restriction that costs a passenger train more is a closure to it.</param>
/// <param name="Shunned">Works that are closures to passenger trains by choice.</param>
internal readonly record struct Tolerance(Duration Wait, Duration? Slowing, ImmutableArray<SectionPossession> Shunned);

/// <summary>What one train would meet of the works if it ran as planned.</summary>
internal sealed class Encounters
{
    private readonly Train _train;
    private readonly Plan _plan;
    private readonly Availability _open;
    private readonly Tolerance _tolerance;
    private readonly List<(Possession Work, int First, int Last)> _closures = [];

    /// <param name="train">The train.</param>
    /// <param name="plan">Its plan.</param>
    /// <param name="open">That plan's.</param>
    /// <param name="tolerance">That of the step.</param>
    public Encounters(Train train, Plan plan, Availability open, Tolerance tolerance)
    {
        _train = train;
        _plan = plan;
        _open = open;
        _tolerance = tolerance;
        foreach (var meeting in Meeting.Of(train, open, plan.Norms))
        {
            if (meeting.Work is SectionPossession onLine)
            {
                OnLine(onLine, meeting);
            }
            else if (meeting.Work is StationPossession atStation)
            {
                AtStation(atStation, meeting);
            }
        }
    }

    /// <summary>From one call to another, where it meets a closure that it could outwait.</summary>
    public List<(int First, int Last)> Holds { get; } = [];

    /// <summary>A station by its position, and a section halfway between those of its ends.</summary>
    public List<double> Bottlenecks { get; } = [];

    /// <summary>The works that bind it, each with its place as for a bottleneck.</summary>
    public List<(Possession Work, double Place)> Works { get; } = [];

    public bool IsLost(int leg) => _closures.Exists(closure => closure.First <= leg && leg < closure.Last);

    /// <summary>The closures that take away any of its way from one call to another.</summary>
    public IEnumerable<Possession> ClosuresBetween(int first, int last) =>
        _closures.Where(closure => closure.First < last && first < closure.Last).Select(closure => closure.Work);

    // By how much it would have to be late to come after the works; zero if they do not bind it.
    private static Duration WaitFor(Possession work, Instant from, Instant until) => work.During is { } windows
        ? windows.Where(window => window.Overlaps(from, until)).Select(window => window.Until - from).DefaultIfEmpty().Max()
        : Duration.Longest;

    private (Instant From, Instant Until) Run(int position) => (_train.Calls[position].Departure, _train.Calls[position + 1].Arrival);

    private bool IsShunned(SectionPossession work, Duration extraTime) =>
        !_train.IsFreight && (_tolerance.Shunned.Contains(work) || (extraTime > Duration.Zero && IsTooSlow(work)));

    private bool IsTooSlow(SectionPossession work)
    {
        var legs = Enumerable.Range(0, _train.Calls.Length - 1).Where(leg => IsOn(work, leg) && work.Binds(Run(leg).From, Run(leg).Until));
        return _tolerance.Slowing is { } most && legs.Sum(SecondsLost) > most.Seconds;

        int SecondsLost(int leg) => _open.ExtraTime(_train.SectionAfter(leg), Run(leg).From, Run(leg).Until).Seconds
            + (_plan.Norms.MinRunAfter(_train, leg) - _train.RunAfter(leg)).Seconds;
    }

    private void AtStation(StationPossession work, Meeting meeting)
    {
        var (position, last) = (meeting.Position, _train.Calls.Length - 1);
        Works.Add((work, position));
        Bottlenecks.Add(position);
        var needsPlatform = position == 0 || position == last || _train.Calls[position].Stops
            || (IsSingle(position - 1) && IsSingle(position));
        if (work.OpenPlatforms == 0 && needsPlatform)
        {
            Meet(work, Math.Max(position - 1, 0), Math.Min(position + 1, last), WaitFor(work, meeting.From, meeting.Until));
        }

        bool IsSingle(int leg) => _open.Tracks(_train.SectionAfter(leg), Run(leg).From, Run(leg).Until) == 1;
    }

    private void OnLine(SectionPossession work, Meeting meeting)
    {
        var (_, position, from, until, extraTime) = meeting;
        Works.Add((work, position + 0.5));
        if (work.OpenTracks < _plan.Infrastructure[_train.SectionAfter(position)].Tracks || extraTime > Duration.Zero)
        {
            Bottlenecks.Add(position + 0.5);
        }

        if (work.OpenTracks == 0 || (WaitFor(work, from, until) > _tolerance.Wait && IsShunned(work, extraTime)))
        {
            // A train that ended or began within the closed way would leave its vehicles shut in, or have none.
            var (first, last) = (position, position + 1);
            for (; first > 0 && IsOn(work, first - 1); first--)
            {
            }

            for (; last < _train.Calls.Length - 1 && IsOn(work, last); last++)
            {
            }

            Meet(work, first, last, WaitFor(work, from, until));
        }
    }

    private bool IsOn(SectionPossession work, int leg) =>
        _open.On(_train.SectionAfter(leg)).Any(entry => ReferenceEquals(entry.Work, work));

    private void Meet(Possession work, int first, int last, Duration wait)
    {
        if (wait <= _tolerance.Wait)
        {
            Holds.Add((first, last));
        }
        else
        {
            _closures.Add((work, first, last));
        }
    }
}
