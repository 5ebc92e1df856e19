using Railtakt.Core.Checking;
using Railtakt.Ttap.Building;
using Railtakt.Ttap.Measures;

namespace Railtakt.Ttap.Results;

/// <summary>The diversions and the added and skipped stops among the trains that run.</summary>
internal sealed class MeasureChanges(Plan planned, TtapOptions options)
{
    private readonly Dictionary<TrainId, Train> _trains = planned.Trains.ToDictionary(train => train.Id);
    private readonly Availability _open = new(planned);

    public static IEnumerable<Figure> Figures(List<Change> changes) =>
        from kind in new[]
        {
            (Kind: ChangeKind.Diversion, Key: "diverted", Words: "diversions of passenger trains"),
            (Kind: ChangeKind.AddedStop, Key: "added_stops", Words: "stops added"),
            (Kind: ChangeKind.SkippedStop, Key: "skipped_stops", Words: "stops left out"),
        }
        let count = changes.Count(change => change.Kind == kind.Kind)
        select new Figure(kind.Key, count, count == 0 ? null : kind.Words);

    public IEnumerable<Change> Of(List<Piece> pieces) => pieces
        .Where(piece => !piece.Train.IsFreight && piece.Start.Train.Calls != _trains[piece.Start.Train.Id].Calls)
        .SelectMany(piece => Diversions(piece).Concat(Stops(piece)));

    private string Works(Train train, Func<double, bool> isPlace) => string.Join("; ",
        new Encounters(train, planned, _open, options.Tolerance).Works
            .Where(work => isPlace(work.Place))
            .Select(work => work.Work)
            .Distinct());

    private IEnumerable<Change> Diversions(Piece piece)
    {
        var (calls, own) = (piece.Train.Calls, _trains[piece.Start.Train.Id]);
        var matches = DiversionCheck.Matches(piece.Train, own);
        var firsts = Enumerable.Range(0, matches.Length).Where(leg => matches[leg] is null && (leg == 0 || matches[leg - 1] is not null));
        foreach (var first in firsts)
        {
            var last = Enumerable.Range(first, calls.Length - first).First(leg => leg == matches.Length || matches[leg] is not null);
            var leaves = (first > 0 ? matches[first - 1] + 1 : null)
                ?? own.Calls.Index().First(call => call.Item.Point == calls[0].Point).Index;
            var isBack = matches.ElementAtOrDefault(last) ?? own.Calls.Index().Last(call => call.Item.Point == calls[^1].Point).Index;
            var works = Works(own, place => place > leaves && place < isBack);
            yield return new(ChangeKind.Diversion, piece.Train.Id, own, leaves, isBack, works)
            {
                Delay = calls[last].Arrival - own.Calls[isBack].Arrival,
                Route = string.Join(", ", calls[first..(last + 1)].Select(call => call.Point)),
            };
        }
    }

    private IEnumerable<Change> Stops(Piece piece)
    {
        var train = piece.Start.Train;
        foreach (var position in Enumerable.Range(piece.Start.Position, piece.Legs.Length + 1))
        {
            var isEnd = position == piece.Start.Position || position == piece.End.Position;
            if (StopChanges.IsSkipped(train.Calls[position]))
            {
                var works = Works(train, place => place == position);
                yield return new(ChangeKind.SkippedStop, piece.Train.Id, train, position, position, works);
            }
            else if (train.Calls[position].IsAdded)
            {
                var cause = isEnd ? "to turn nearer the works" : "to stand in for trains that do not run";
                yield return new(ChangeKind.AddedStop, piece.Train.Id, train, position, position, cause);
            }
        }
    }
}
