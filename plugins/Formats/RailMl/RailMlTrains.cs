using System.Xml.Linq;
using Railtakt.Formats.Daily;
using static Railtakt.Formats.RailMl.RailMlFile;

namespace Railtakt.Formats.RailMl;

/// <summary>Reads the operational trains, or else the commercial ones, or else the bare parts.</summary>
internal sealed class RailMlTrains(RailMlFile file, RailMlCalls calls, OperatingPeriods periods)
{
    private readonly HashSet<XElement> _listed = [];
    private readonly Dictionary<(XElement Part, XElement? Category), TrainPart> _parts = [];

    /// <summary>Those that none of the trains has.</summary>
    public int UnusedParts => file.All("trainPart").Count(part => !_listed.Contains(part) && Runs(part));

    public List<RailMlTrain> Read()
    {
        var listed = file.All("train").ToList();
        var trains = listed.FindAll(train => Text(train, "type") != "commercial") is [_, ..] operational ? operational : listed;
        var found = trains.Count > 0
            ? trains.ConvertAll(train => new RailMlTrain(train, Sequences(train)))
            : [.. file.All("trainPart").Select(part => new RailMlTrain(part, [[PartOf(part, sequence: null)]]))];
        return found.Count > 0
            ? found.FindAll(train => Runs(train.Element))
            : throw new BadInputException(new(file.Path), "the file has no trains", "Export it with its timetable.");
    }

    private static bool Runs(XElement element) =>
        Flag(element, "cancellation") != true && Text(element, "pathStatus") is not ("cancelled" or "notAvailable");

    // A part after midnight may count from its own day, and then has a calendar of its own that is a day later.
    private static TrainPart After(List<TrainPart> before, TrainPart part)
    {
        var backwards = before.FirstOrDefault()?.Times.Cast<int?>().LastOrDefault() - part.Times.Cast<int?>().FirstOrDefault();
        var days = Math.Clamp(((backwards ?? 0) + (DayTimetable.Day / 2)) / DayTimetable.Day, 0, 9);
        var sharing = before.Find(other => other.Days == part.Days);
        return days == 0 ? part : part.Shifted(days) with { DaysLater = sharing?.DaysLater ?? days };
    }

    private List<List<TrainPart>> Sequences(XElement train)
    {
        List<List<TrainPart>> sequences = [];
        foreach (var sequence in file.All("trainPartSequence", train).OrderBy(sequence => file.Whole(sequence, "sequence")))
        {
            var before = sequences.FindLast(coupled => coupled.Count > 0) ?? [];
            var parts = file.All("trainPartRef", sequence).OrderBy(part => file.Whole(part, "position"))
                .Select(part => file.Follow(part, "ref", "trainPart")).OfType<XElement>().ToList();
            _listed.UnionWith(parts);
            var running = parts.Where(part => Runs(train) && Runs(sequence) && Runs(part));
            sequences.Add([.. running.Select(part => After(before, PartOf(part, sequence)))]);
        }

        return sequences;
    }

    // What the part's own category leaves open, that of its sequence says.
    private TrainPart PartOf(XElement part, XElement? sequence)
    {
        var shared = file.Follow(sequence, "categoryRef", "category");
        if (_parts.TryGetValue((part, shared), out var known))
        {
            return known;
        }

        var category = file.Follow(part, "categoryRef", "category") ?? shared;
        var isFreight = (Text(category, "trainUsage") ?? Text(shared, "trainUsage")) == "goods";
        var isEmpty = Flag(category, "deadrun") ?? Flag(shared, "deadrun") ?? false;
        var type = isFreight ? Train.FreightType : Text(category, "code") ?? Text(category, "abbreviation") ?? Text(category, "name");
        var (days, offset) = periods.Of(part);
        _listed.Add(part);
        return _parts[(part, shared)] = new TrainPart(part, days, type ?? "", isEmpty, calls.Of(part, isFreight, isEmpty)).Shifted(offset);
    }
}
