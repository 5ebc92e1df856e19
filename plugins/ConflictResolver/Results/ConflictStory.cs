using Railtakt.ConflictResolver.Model;
using Railtakt.ConflictResolver.Resolving;
using Railtakt.Core;
using Railtakt.Periodic;

namespace Railtakt.ConflictResolver.Results;

/// <summary>A conflict as a planner reads it: a few requirements, with each train's runs and stops between them told as one.</summary>
internal sealed class ConflictStory
{
    private const int MostNamed = 6;

    private readonly Wording _wording;
    private readonly FoundConflict _finding;
    private readonly List<(int From, int To, string Kind, string Text)> _links = [];
    private readonly List<int> _events;

    public ConflictStory(FoundConflict finding, Instance instance, Wording wording)
    {
        (_wording, _finding) = (wording, finding);
        var activities = finding.Clash.Part.Activities.Zip(finding.Problem.Activities, (place, bounds) => (Place: place, Bounds: bounds)).ToList();
        var rides = activities.Select(activity => activity.Bounds).Where(IsRide).ToDictionary(ride => ride.From);
        var held = finding.Problem.Resources.SelectMany(resource => resource.Holds).Select(hold => hold.Event).ToList();
        var junctions = activities.Select(activity => activity.Bounds).Where(bounds => !IsRide(bounds)).SelectMany(bounds => bounds.Ends()).Concat(held).ToHashSet();
        var others = activities.Where(activity => !IsRide(activity.Bounds)).OrderBy(activity => activity.Bounds.Kind is ActivityKind.Headway or ActivityKind.Crossing).ToList();
        foreach (var (place, bounds) in others)
        {
            // The two activities of a single track are one requirement to a planner.
            var twin = others.FindIndex(other => wording.IsSingleTrack(place) && wording.IsSingleTrack(other.Place) && (other.Bounds.From, other.Bounds.To) == (bounds.To + 1, bounds.From - 1));
            if (twin < 0 || others[twin].Place > place)
            {
                _links.Add((bounds.From, bounds.To, wording.KindOf(place), twin < 0 ? wording.Of(place, bounds) : wording.TakingTurns(bounds)));
            }
        }

        foreach (var first in rides.Keys.Where(at => junctions.Contains(at) || !rides.ContainsKey(at - 1)).Order())
        {
            var chain = Enumerable.Range(first, rides.Count).TakeWhile(at => rides.ContainsKey(at) && (at == first || !junctions.Contains(at))).Select(at => rides[at]).ToList();
            _links.Add((first, chain[^1].To, Wording.Word(chain.Count == 1 ? chain[0].Kind : ActivityKind.Run), wording.Ride(first, chain[^1].To, chain.Sum(ride => ride.Lower), chain.Sum(ride => ride.Upper))));
        }

        // So are a pass's arrival and departure one event.
        _links = [.. _links.Select(link => link with { From = wording.Moment(link.From), To = wording.Moment(link.To) }).Where(link => link.From != link.To || link.Kind != Wording.Word(ActivityKind.Dwell))];
        _events = [.. _links.SelectMany(link => new[] { link.From, link.To }).Concat(held.Select(wording.Moment)).Distinct().Order()];

        bool IsRide(PeriodicActivity activity) => instance.Design.Trains is not null && activity.Kind is ActivityKind.Run or ActivityKind.Dwell;
    }

    public IEnumerable<(string Kind, string Text)> Requirements => _links.Select(link => (link.Kind, link.Text))
        .Concat(_finding.Problem.Resources.Select(resource => (Wording.KindOf(resource), _wording.Of(resource))));

    public string Shortfall => _finding.Shortfall is { } steps ? _wording.Text(steps) : "";

    public string Headline
    {
        get
        {
            var (trains, places) = (List(_events.Where(at => _wording.PlaceAt(at).Length > 0).Select(_wording.TrainAt)), List(_events.Select(_wording.PlaceAt)));
            var (count, subject) = (Requirements.Count(), trains == "events" ? $"events {places}" : $"{trains} at {places}");
            return (count == 1 ? $"one requirement on {subject} cannot be met" : $"{count} requirements on {subject} {(_finding.Shortfall is null ? "cannot all be met" : $"miss each other by {Shortfall}")}")
                + (_finding.Clash.IsMinimal ? "" : " (time ran out before all were shown to be needed)");
        }
    }

    /// <summary>A row for each train, and a column for each place, in an order that most trains follow or reverse.</summary>
    public Chart Picture(string title)
    {
        var rows = _events.GroupBy(_wording.TrainAt).OrderBy(row => _wording.PlaceAt(row.First()).Length > 0).ToList();
        var columns = new List<string>();
        foreach (var way in rows.Select(row => row.Select(_wording.PlaceAt).Where(place => place.Length > 0).Distinct().ToList()).OrderByDescending(way => way.Count))
        {
            var shared = way.Select(place => columns.IndexOf(place)).Where(column => column >= 0).ToList();
            var along = shared is [var first, .., var last] && first > last ? Enumerable.Reverse(way).ToList() : way;
            foreach (var (index, place) in along.Index().Where(place => !columns.Contains(place.Item)))
            {
                columns.Insert(along.Skip(index).Select(later => columns.IndexOf(later)).FirstOrDefault(column => column >= 0, columns.Count), place);
            }
        }

        var nodes = rows.SelectMany((row, place) => row.Select(at => (at, Node: new GraphNode(place, Math.Max(columns.IndexOf(_wording.PlaceAt(at)), 0), _wording.IsArrival(at))))).ToList();
        return new GraphChart(title, Headline + ".", [.. rows.Select(row => row.Key)], [.. columns], [.. nodes.Select(node => node.Node)],
        [
            .. _links.Select(link => new GraphLink(nodes.FindIndex(node => node.at == link.From), nodes.FindIndex(node => node.at == link.To), $"{link.Text} ({link.Kind})")),
            .. _finding.Problem.Resources.Select(resource => new GraphLink(
                nodes.FindIndex(node => node.at == _wording.Moment(resource.Holds[0].Event)), nodes.FindIndex(node => node.at == _wording.Moment(resource.Holds[^1].Event)), _wording.Of(resource))),
        ]);
    }

    private static string List(IEnumerable<string> names) => names.Where(name => name.Length > 0).Distinct().ToList() switch
    {
        { Count: > MostNamed } many => Cells.FirstOf(many, MostNamed),
        [.. var most, var last] when most.Count > 0 => $"{string.Join(", ", most)} and {last}",
        var few => string.Concat(few),
    };
}
