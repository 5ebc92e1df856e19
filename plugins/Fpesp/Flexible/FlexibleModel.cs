using Railtakt.Core.Periodic;
using Railtakt.Core.Periodic.Building;
using Railtakt.Core.Periodic.Exact;
using Railtakt.Optimisation;
using Railtakt.Periodic;

namespace Railtakt.Fpesp.Flexible;

/// <summary>Event times, their windows, and each choice's track. Times are in steps.</summary>
internal sealed record Layout(int[] Times, int[] Windows, string[]? Tracks)
{
    public bool IsSameAs(Layout other) => Times.SequenceEqual(other.Times) && Windows.SequenceEqual(other.Windows) && (Tracks ?? []).SequenceEqual(other.Tracks ?? []);
}

/// <summary>The track-choice model (1) to (5) of Wüst et al. (2019).</summary>
internal sealed class FlexibleModel
{
    // Cycles give the tighter model, but their rows grow with the network: a whole country's cannot be written down in time.
    private const int MostCycles = 20_000;

    private readonly TimetableNetwork _network;
    private readonly List<TrackChoice> _choices;
    private readonly Layout? _start;
    private readonly PeriodicModel _periodic;
    private readonly LinearExpression[] _windows;
    private readonly Dictionary<string, Literal>[] _tracks;

    /// <param name="network">The events and activities.</param>
    /// <param name="choices">Who needs a track.</param>
    /// <param name="widest">By event, the widest window in steps.</param>
    /// <param name="start">A solution to hint.</param>
    /// <param name="reach">If set, the start's tracks stay, and its events move by at most so many steps.</param>
    /// <param name="stop">When to give up.</param>
    /// <exception cref="OperationCanceledException">It was stopped.</exception>
    public FlexibleModel(TimetableNetwork network, List<TrackChoice> choices, int[] widest, Layout? start, int? reach, CancellationToken stop)
    {
        (_network, _choices, _start) = (network, choices, start);
        var problem = network.Problem;
        IEnumerable<PeriodicActivity> near = (reach, start) is ({ } steps, { Times: var times })
            ? Enumerable.Range(1, problem.Events - 1).Select(at => new PeriodicActivity(0, at, times[at] - times[0] - steps, times[at] - times[0] + steps)) : [];
        _periodic = new(problem with { Activities = [.. problem.Activities, .. near], Resources = [] }, start: start?.Times);
        var least = problem.Activities.Sum(activity => activity.Weight * activity.Lower) - network.PriceOfLeastTimes;
        TravelTime = _periodic.Model.Objective + least;
        _windows = new LinearExpression[problem.Events];
        for (var at = problem.Events - 1; at >= 0; at--)
        {
            _windows[at] = at == network.Clock ? 0 : IsPassing(_network, at) ? _windows[at + 1] : NewWindow(widest[at], start?.Windows[at]);
        }

        // (1).
        var hasWindows = widest.Any(steps => steps > 0);
        foreach (var (activity, _) in problem.Activities.Zip(KeepWindows(network)).Where(entry => hasWindows && entry.Second))
        {
            stop.ThrowIfCancellationRequested();
            Model.AddAtLeast(_periodic.Slack(activity) - _windows[activity.From], 0);
            Model.AddAtMost(_periodic.Slack(activity) + _windows[activity.To], activity.Span);
        }

        _tracks = [.. choices.Select((choice, place) => NewTracks(reach is null || start?.Tracks is null ? choice.Tracks : [start.Tracks[place]], start?.Tracks?[place]))];
        foreach (var point in Enumerable.Range(0, choices.Count).GroupBy(place => choices[place].Standing.Point))
        {
            stop.ThrowIfCancellationRequested();
            AddHeadways([.. point]);
        }

        // The tracks stand in for the platforms. A rule's stays last until the end of their windows.
        var ofRules = problem with { Circuits = [], Resources = problem.Resources.RemoveAll(resource => resource.Rule is null) };
        new SideRows(Model, ofRules, _periodic.Slack, isHinted: start is not null) { Longer = WindowAtEnd }.Add(stop);
        _periodic.Close(_periodic.Cycles <= MostCycles ? Formulation.Cycles : Formulation.Events);
    }

    public Model Model => _periodic.Model;

    /// <summary>(6), in weighted seconds.</summary>
    public LinearExpression TravelTime { get; }

    /// <summary>By activity, whether it must hold throughout the windows. The intervals of a line bind only their beginnings, which are the times that are published.</summary>
    public static IEnumerable<bool> KeepWindows(TimetableNetwork network) => network.Problem.Activities.Select((activity, place) => activity.Kind switch
    {
        _ when activity.Rule is not null => !network.Problem.IsFree(activity),
        ActivityKind.Dwell => !IsPassing(network, activity.From),
        ActivityKind.Sync => network.WishActivities.Contains(place),
        _ => true,
    });

    /// <summary>(8).</summary>
    public FlexibleModel Within(double travelTime)
    {
        Model.AddAtMost(TravelTime, travelTime + 1e-6);
        return this;
    }

    /// <summary>(7).</summary>
    public LinearExpression Flexibility(Func<int, double> weight) =>
        LinearExpression.Sum(Enumerable.Range(0, _network.Events.Length).Where(at => !IsPassing(_network, at)).Select(at => _windows[at] * weight(at)));

    public Layout Read(SolveResult solution) => new(
        _periodic.Times(solution), Array.ConvertAll(_windows, window => (int)Math.Round(window.ValueAt(solution.Values))), Array.ConvertAll(_tracks, tracks => tracks.First(track => solution[track.Value]).Key));

    private static bool IsPassing(TimetableNetwork network, int at) => network.Events[at] is { IsArrival: true } arrival && !network.CallOf(at).Stops && arrival.Position < network.Trains[arrival.Train].Calls.Length - 1;

    // One that lasts whole periods is there all the time as it is.
    private LinearExpression WindowAtEnd(Hold hold) => hold.Activity is { } place ? _windows[_network.Problem.Activities[place].To]
        : hold.Length > 0 && hold.Length % _network.Problem.Period == 0 ? 0
        : _windows[hold.Event];

    private LinearExpression NewWindow(int widest, int? hint)
    {
        var window = Model.NewInteger(0, widest);
        if (hint is { } steps)
        {
            Model.Hint(window, Math.Min(steps, widest));
        }

        return window;
    }

    // (3). A stay is one choice, which is (4).
    private Dictionary<string, Literal> NewTracks(ImmutableArray<string> names, string? hint)
    {
        var tracks = names.ToDictionary(name => name, _ => Model.NewBoolean());
        Model.AddRow(LinearExpression.Sum(tracks.Values.Select(literal => (LinearExpression)literal)), 1, 1);
        foreach (var (name, literal) in tracks.Where(_ => hint is not null))
        {
            Model.Hint(literal, name == hint);
        }

        return tracks;
    }

    // (2) and (5).
    private void AddHeadways(List<int> places)
    {
        var period = _network.Problem.Period;
        foreach (var (rank, one) in places.Index())
        {
            Model.AddAtMost(Longest(one), period);
            foreach (var other in places.Skip(rank + 1).Where(other => _tracks[other].Keys.Any(_tracks[one].ContainsKey)))
            {
                var (first, second, share) = (_choices[one].Hold, _choices[other].Hold, Model.NewBoolean());
                var between = _periodic.Slack(new(first.Event, second.Event, first.Offset - second.Offset, first.Offset - second.Offset + period - 1));
                Model.AddAtLeast(between - Longest(one), 0, share);
                Model.AddAtMost(between + Longest(other), period, share);
                foreach (var track in _tracks[one].Keys.Intersect(_tracks[other].Keys))
                {
                    Model.AddClause(share, !_tracks[one][track], !_tracks[other][track]);
                }

                if (_start?.Tracks is { } tracks)
                {
                    Model.Hint(share, tracks[one] == tracks[other]);
                }
            }
        }
    }

    private LinearExpression Longest(int choice) => _choices[choice].Hold is var hold && hold.Activity is { } place && _network.Problem.Activities[place] is var activity
        ? _periodic.Slack(activity) + hold.Length + _windows[activity.To]
        : _windows[hold.Event] + hold.Length;
}
