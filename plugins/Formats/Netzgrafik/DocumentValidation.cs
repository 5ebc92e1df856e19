using Railtakt.Core.Input;

namespace Railtakt.Formats.Netzgrafik;

/// <summary>Checks ids, references and ranges, so that the reader can trust them.</summary>
internal sealed class DocumentValidation(NetzgrafikFile file)
{
    private const int MinutesInAWeek = 7 * 24 * 60;

    private readonly ProblemList _problems = new();
    private readonly Document _document = file.Document;

    public void Run()
    {
        var nodes = UniqueIds("nodes", _document.Nodes.Select(node => node.Id));
        var trainruns = UniqueIds("trainruns", _document.Trainruns.Select(trainrun => trainrun.Id));
        UniqueIds("trainrunSections", _document.TrainrunSections.Select(section => section.Id));
        foreach (var (index, node) in _document.Nodes.Index().Where(node => node.Item.Perronkanten < 0))
        {
            Reject("nodes", index, $"node {node.Id} has {node.Perronkanten} platforms");
        }

        foreach (var (index, section) in _document.TrainrunSections.Index())
        {
            foreach (var fault in Faults(section, nodes, trainruns))
            {
                Reject("trainrunSections", index, $"section {section.Id} {fault}");
            }
        }

        foreach (var (index, trainrun) in _document.Trainruns.Index())
        {
            foreach (var fault in Faults(trainrun))
            {
                Reject("trainruns", index, $"trainrun {trainrun.Id} {fault}");
            }
        }

        _problems.ThrowIfAny();
    }

    private static bool IsMinutes(double? minutes) => minutes is null || Math.Abs(minutes.Value) <= MinutesInAWeek;

    private static IEnumerable<string> Faults(TrainrunSection section, HashSet<int> nodes, HashSet<int> trainruns)
    {
        foreach (var node in new[] { section.SourceNodeId, section.TargetNodeId }.Where(node => !nodes.Contains(node)))
        {
            yield return $"names node {node}, which does not exist";
        }

        if (section.SourceNodeId == section.TargetNodeId)
        {
            yield return $"starts and ends at node {section.SourceNodeId}";
        }

        if (!trainruns.Contains(section.TrainrunId))
        {
            yield return $"names trainrun {section.TrainrunId}, which does not exist";
        }

        TimeLock?[] times = [section.SourceDeparture, section.TargetArrival, section.TargetDeparture, section.SourceArrival, section.TravelTime, section.BackwardTravelTime];
        foreach (var minutes in times.SelectMany(time => new[] { time?.Time, time?.ConsecutiveTime }).Where(minutes => !IsMinutes(minutes)))
        {
            yield return $"has a time of {minutes} minutes, which is more than a week";
        }
    }

    private IEnumerable<string> Faults(Trainrun trainrun)
    {
        var category = _document.Metadata.TrainrunCategories.Find(category => category.Id == trainrun.CategoryId);
        var interval = _document.Metadata.TrainrunFrequencies.Find(interval => interval.Id == trainrun.FrequencyId);
        if (category is null || new[] { category.SectionHeadway, category.MinimalTurnaroundTime }.Any(minutes => minutes < 0 || !IsMinutes(minutes)))
        {
            yield return $"names category {trainrun.CategoryId}, which {(category is null ? "does not exist" : "has an impossible headway or turnaround time")}";
        }

        if (interval is not { Frequency: > 0 and <= MinutesInAWeek } || !IsMinutes(interval.Offset))
        {
            yield return $"names frequency {trainrun.FrequencyId}, which {(interval is null ? "does not exist" : $"is {interval.Frequency} minutes from minute {interval.Offset}")}";
        }

        if (trainrun.Direction is not (null or "round_trip" or "one_way"))
        {
            yield return $"has the direction \"{trainrun.Direction}\", and not round_trip or one_way";
        }
    }

    private HashSet<int> UniqueIds(string list, IEnumerable<int> ids)
    {
        var seen = new HashSet<int>();
        foreach (var (index, id) in ids.Index().Where(entry => !seen.Add(entry.Item)))
        {
            Reject(list, index, $"{list} has the id {id} twice");
        }

        return seen;
    }

    private void Reject(string list, int index, string message) => _problems.Add(file.Locate(list, index), message, NetzgrafikFile.ExportAgain);
}
