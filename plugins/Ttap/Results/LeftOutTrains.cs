using Railtakt.Core;

namespace Railtakt.Ttap.Results;

/// <summary>The trains of a real day that a periodic run has not planned, and that its possessions would hit.</summary>
internal sealed class LeftOutTrains
{
    private const int MostNamed = 3;

    private readonly List<(Train Train, List<Possession> Works)> _hit = [];

    public LeftOutTrains(Plan plan)
    {
        var open = new Availability(plan);
        foreach (var train in plan.LeftOut)
        {
            var onLines = Enumerable.Range(0, train.Calls.Length - 1)
                .SelectMany(leg => open.On(train.SectionAfter(leg)), (_, entry) => entry.Work);
            var atStations = train.Calls.Where(call => call.Stops).SelectMany(call => open.At(call.Point));
            List<Possession> works = [.. onLines.Concat<Possession>(atStations).Distinct()];
            _hit.AddRange(works.Count > 0 ? [(train, works)] : []);
        }
    }

    public IEnumerable<Figure> Figures() =>
        _hit.Count == 0 ? [] : [new("left_out_hit", _hit.Count, "trains outside the pattern meet the works, and are not planned")];

    public IEnumerable<Table> Tables()
    {
        var rows =
            from hit in _hit
            let calls = hit.Train.Calls
            select Cells.Row(hit.Train.Id, hit.Train.Line, hit.Train.Type, calls[0].Point, calls[^1].Point, calls[0].Departure,
                string.Join("; ", hit.Works));
        return _hit.Count == 0 ? [] :
        [
            new("left-out", ["train", "line", "type", "from", "to", "departure", "meets"], [.. rows])
            {
                Title = "Trains outside the pattern that meet the works",
            },
        ];
    }

    public IEnumerable<string> Notes() => _hit.Count == 0 ? [] :
    [
        "The works also meet trains that are not in the repeating pattern: "
            + $"{Cells.FirstOf(_hit.ConvertAll(hit => hit.Train.Id), MostNamed)}. "
            + "left-out.csv lists them. To plan every train, give the possessions a from and an until.",
    ];
}
