using System.Xml.Linq;
using Railtakt.Formats.Daily;
using static Railtakt.Formats.RailMl.RailMlFile;

namespace Railtakt.Formats.RailMl;

/// <summary>Parts in sequence make one train. Of parts that run coupled on a day, the first with passengers counts.</summary>
/// <param name="Element">The train, or a part that belongs to none.</param>
/// <param name="Sequences">Each with the parts that may run coupled in it.</param>
internal sealed record RailMlTrain(XElement Element, List<List<TrainPart>> Sequences)
{
    /// <summary>Where a part does not run that day, the train ends, and the next part is another.</summary>
    public IEnumerable<List<TrainPart>> Stretches(DateOnly? start)
    {
        List<List<TrainPart>> stretches = [[]];
        foreach (var coupled in Sequences)
        {
            if (coupled.Where(part => part.RunsIn(start)).MinBy(part => (part.IsEmpty, part.IsFreight)) is { } leader)
            {
                stretches[^1].Add(leader);
            }
            else
            {
                stretches.Add([]);
            }
        }

        return stretches.Where(parts => parts.Count > 0);
    }

    public Trip TripOf(List<TrainPart> parts, DateOnly? start)
    {
        var main = parts.Find(part => !part.IsEmpty) ?? parts[0];
        var name = Text(Element, "trainNumber") ?? Text(main.Element, "trainNumber") ?? Text(Element, "name") ?? Text(Element, "id");
        var line = Text(main.Element, "line") ?? Text(main.Element, "trainLine") ?? Text(main.Element, "description");
        var calls = parts.SelectMany(part => part.VisitsIn(start), (part, visit) => (Visit: visit, part.IsEmpty)).ToList();
        var visits = main.IsFreight ? [.. calls.Select(call => call.Visit)] : RailMlCalls.InOneRun(calls);
        return new(name ?? "train", line ?? "", main.Type, visits);
    }

    /// <summary>Whether passengers can get on or off one coupled part where they cannot another.</summary>
    public bool HasUnlikeParts() => Sequences.Exists(coupled =>
        coupled.Where(part => !part.IsEmpty && !part.IsFreight).Select(part => string.Join(' ', part.PublicStops)).Distinct().Count() > 1);
}
