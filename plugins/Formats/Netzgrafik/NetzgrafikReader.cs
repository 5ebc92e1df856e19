using System.Globalization;
using System.Numerics;
using Railtakt.Core.Input;

namespace Railtakt.Formats.Netzgrafik;

/// <summary>Turns a Netzgrafik into a plan: one train per trainrun, direction and repetition within the common period.</summary>
internal sealed class NetzgrafikReader(NetzgrafikFile file)
{
    private readonly Dictionary<string, int> _trainsNumbered = [];
    private Document _document = file.Document;

    public ReadResult Read()
    {
        new DocumentValidation(file).Run();
        _document = Portless.Is(_document) ? Portless.Completed(_document) : _document;
        var nodes = _document.Nodes.ToDictionary(node => node.Id, node => (node.PositionX, node.PositionY));
        var (points, chains, period) = (ReadPoints(), ReadChains(), CommonPeriod());
        var sections = _document.TrainrunSections.Select(section => new Section(points[section.SourceNodeId].Id, points[section.TargetNodeId].Id));
        var sectionsOf = _document.TrainrunSections.ToLookup(section => section.TrainrunId);
        var trains =
            from trainrun in _document.Trainruns
            from piece in chains.Pieces(sectionsOf[trainrun.Id])
            from run in Directions(trainrun, piece)
            let startsHere = EditorHours.StartsAt(nodes[piece[0].From], nodes[piece[^1].To]) == (run.Traversals[0] == piece[0])
            let interval = startsHere ? IntervalOf(trainrun) : OfWayBack(run.Traversals, IntervalOf(trainrun))
            from train in Repeat(trainrun, run.Letter, RunTimes.Calls(run.Traversals, interval, chains, points), period)
            select train;
        var plan = new Plan(new(points.Values, sections.DistinctBy(section => section.Id)), [.. trains]) { Period = period, Norms = ReadNorms() };
        return new(plan, [file.Path]) { Notes = [.. Notes()] };
    }

    // A round trip is lettered from its end with the lower node id, so that redrawing a section does not rename trains.
    private static IEnumerable<(char Letter, List<Traversal> Traversals)> Directions(Trainrun trainrun, List<Traversal> piece)
    {
        List<Traversal> back = [.. piece.Select(traversal => traversal.Reversed).Reverse()];
        return trainrun.Direction == "one_way" ? [('a', piece)]
            : piece[0].From <= back[0].From ? [('a', piece), ('b', back)]
            : [('a', back), ('b', piece)];
    }

    private static Interval OfWayBack(List<Traversal> back, Interval interval)
    {
        var there = back.Select(traversal => traversal.Reversed).Reverse()
            .Select(traversal => (traversal.Departure.Time, traversal.Arrival.Time, traversal.TravelTime ?? 0));
        return interval with { Offset = EditorHours.OffsetBack([.. there], interval) };
    }

    private static bool IsFreight(Category category) =>
        category.ShortName is "G" or "GEX" || (category.Name ?? "").Contains("freight", StringComparison.OrdinalIgnoreCase);

    private Category CategoryOf(Trainrun trainrun) => _document.Metadata.TrainrunCategories.First(category => category.Id == trainrun.CategoryId);

    private Interval IntervalOf(Trainrun trainrun) => _document.Metadata.TrainrunFrequencies.First(interval => interval.Id == trainrun.FrequencyId);

    private OrderedDictionary<int, Point> ReadPoints()
    {
        var namesakes = _document.Nodes.ToLookup(node => node.BetriebspunktName.Trim());
        var (points, taken) = (new OrderedDictionary<int, Point>(), namesakes.Select(group => group.Key).ToHashSet());
        foreach (var node in _document.Nodes)
        {
            var id = node.BetriebspunktName.Trim();
            if (id.Length == 0 || namesakes[id].Count() > 1)
            {
                do
                {
                    id += $"#{node.Id}";
                }
                while (!taken.Add(id));
            }

            points[node.Id] = new(new(id))
            {
                Name = string.IsNullOrWhiteSpace(node.FullName) ? null : node.FullName.Trim(),
                Platforms = node.Perronkanten,
                Columns = new([new("drawing_x", node.PositionX.ToString(CultureInfo.InvariantCulture)), new("drawing_y", node.PositionY.ToString(CultureInfo.InvariantCulture))]),
            };
        }

        return points;
    }

    private SectionChains ReadChains()
    {
        var (chains, problems) = (new SectionChains(_document), new ProblemList());
        foreach (var (node, transition) in chains.BrokenTransitions)
        {
            problems.Add(file.Locate("nodes", _document.Nodes.IndexOf(node)),
                $"at node {node.Id}, ports {transition.Port1Id} and {transition.Port2Id} do not join two sections of one trainrun", NetzgrafikFile.ExportAgain);
        }

        problems.ThrowIfAny();
        return chains;
    }

    private Duration CommonPeriod()
    {
        var frequencies = _document.Trainruns.Select(trainrun => IntervalOf(trainrun).Frequency).Distinct().ToList();
        var minutes = frequencies.Aggregate(new BigInteger(60), (multiple, frequency) => multiple / BigInteger.GreatestCommonDivisor(multiple, frequency) * frequency);
        return minutes < Duration.Longest.Seconds / 60 && Scalars.IsUsablePeriod(Duration.Minutes((int)minutes))
            ? Duration.Minutes((int)minutes)
            : throw new BadInputException(new(file.Path), $"the frequencies {string.Join(", ", frequencies)} repeat together only every {minutes} minutes", "Use frequencies that divide a week.");
    }

    // Railtakt has one figure per norm; the strictest of the categories in use breaks none of them.
    private Norms ReadNorms()
    {
        var (categories, defaults) = (_document.Trainruns.ConvertAll(CategoryOf), new Norms());
        return defaults with
        {
            Headway = categories.Max(category => category.SectionHeadway) is { } headway ? RunTimes.FromMinutes(headway) : defaults.Headway,
            MinTurnaround = categories.Max(category => category.MinimalTurnaroundTime) is { } turn ? RunTimes.FromMinutes(turn) : defaults.MinTurnaround,
        };
    }

    private IEnumerable<Train> Repeat(Trainrun trainrun, char direction, ImmutableArray<Call> calls, Duration period)
    {
        var category = CategoryOf(trainrun);
        var line = category.ShortName.Trim() + trainrun.Name?.Trim();
        for (var shift = Duration.Zero; shift < period; shift += Duration.Minutes(IntervalOf(trainrun).Frequency))
        {
            var series = $"{line}-{direction}";
            var number = _trainsNumbered[series] = _trainsNumbered.GetValueOrDefault(series) + 1;
            yield return new(new($"{series}{number}"), [.. calls.Select(call => call with { Arrival = call.Arrival + shift, Departure = call.Departure + shift })])
            {
                Line = line,
                Type = IsFreight(category) ? Train.FreightType : category.ShortName.Trim(),
            };
        }
    }

    private IEnumerable<string> Notes()
    {
        yield return "A Netzgrafik has no track counts or sidings: sections count as double track and no point has a siding, unless the scenario's sections or points say otherwise.";
        if (_document.TrainrunSections.Sum(section => (long)(section.NumberOfStops ?? 0)) is > 0 and var stops)
        {
            yield return $"{stops} stops between nodes have no times and are left out.";
        }

        if (_document.Nodes.Sum(node => node.Connections?.Count ?? 0) is > 0 and var connections)
        {
            yield return $"{connections} marked connections are left out.";
        }

        if (_document.Trainruns.Count(trainrun => trainrun.TrainrunTimeCategoryId > 0) is > 0 and var partTime)
        {
            yield return $"{partTime} trainruns that run only at certain hours count as running in every period.";
        }
    }
}
