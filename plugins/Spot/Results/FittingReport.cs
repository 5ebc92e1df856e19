using Railtakt.Core;
using Railtakt.Spot.Fitting;
using static Railtakt.Core.Cells;

namespace Railtakt.Spot.Results;

/// <summary>A fitted timetable against the ideal: where that does not fit, what it costs, and what became of each train.</summary>
internal sealed class FittingReport
{
    private const int MostBars = 12;
    private const int MostTrainsNamed = 8;

    private readonly Plan _ideal;
    private readonly Verdict _result;
    private readonly Judge _judge;
    private readonly Fit _fit;
    private readonly List<PairLoss> _losses;
    private readonly List<(string Place, List<Conflict> Conflicts, double Minutes)> _bottlenecks;

    public FittingReport(Judge judge, Fit fit, Verdict result)
    {
        (_ideal, _result, _judge, _fit, _losses) = (judge.Ideal.Timetable, result, judge, fit, [.. judge.Losses(result)]);
        var (conflicts, losses) = (judge.Conflicts, judge.ByTrain(_losses));
        var counts = conflicts.SelectMany(conflict => conflict.Trains).CountBy(train => train).ToDictionary();
        _bottlenecks =
        [
            .. conflicts.GroupBy(conflict => conflict.Place)
                .Select(place => (Place: place.Key, Conflicts: place.ToList(), Minutes: place.SelectMany(conflict => conflict.Trains).Sum(train => losses.GetValueOrDefault(train) / counts[train])))
                .OrderByDescending(place => (Math.Round(place.Minutes, 6), place.Conflicts.Count)),
        ];
    }

    public IEnumerable<Figure> Figures() =>
    [
        new("trains", _result.Timetable.Trains.Length, "trains"),
        new("cancelled", _ideal.Trains.Length - _result.Timetable.Trains.Length, "cancelled"),
        new("ideal_conflicts", _bottlenecks.Sum(place => place.Conflicts.Count), $"conflicts removed, at {_bottlenecks.Count} places; see bottlenecks.csv"),
        new("ideal_objective", _judge.Ideal.Minutes),
        new("percent_of_ideal", Percent(_result.Minutes), "per cent of the ideal timetable's perceived travel time"),
        .. _fit.Rounds is [var first, ..] rounds
            ? new Figure[] { new("lagrangian_percent", Percent(first.Minutes)), new("feedback_percent", Percent(rounds.OrderBy(round => round.Cost).First().Minutes)) }
            : [],
        new("trials", _fit.Trials.Count),
    ];

    public IEnumerable<Table> Tables() => [Bottlenecks(), Changes(), Losses(), Trials()];

    public Chart Chart()
    {
        var names = _ideal.Infrastructure.Points.Select(point => (point.Id.Value, point.Label))
            .Concat(_ideal.Infrastructure.Sections.Select(section => (Value: $"{section.Id}", Label: $"{_ideal.Infrastructure[section.From].Label} - {_ideal.Infrastructure[section.To].Label}"))).ToLookup(place => place.Value, place => place.Label);
        return new BarChart("Costliest bottlenecks", "perceived passenger minutes",
            [.. _bottlenecks.Where(place => place.Minutes > 0.005).Take(MostBars).Select(place => (names[place.Place].FirstOrDefault(place.Place), place.Minutes))]);
    }

    private Table Bottlenecks() => new("bottlenecks", ["place", "rule", "conflicts", "trains", "passenger_min", "example"],
    [
        .. from place in _bottlenecks
           let trains = place.Conflicts.SelectMany(conflict => conflict.Trains).Distinct().ToList()
           let named = Cells.FirstOf(trains, MostTrainsNamed)
           select Row(place.Place, string.Join(", ", place.Conflicts.Select(conflict => conflict.Rule).Distinct()), place.Conflicts.Count, named, place.Minutes, place.Conflicts[0].Message),
    ])
    {
        Title = "Bottlenecks: where the ideal timetable does not fit",
    };

    // Figure 4.5 of Polinder (2020).
    private Table Losses() => new("losses", ["origin", "destination", "passengers", "ideal_min", "perceived_min", "passenger_min"],
    [
        .. from loss in _losses
           where Math.Abs(loss.Minutes) > 0.005
           let ideal = _judge.IdealMinutes(loss.Demand)
           let passengers = loss.Demand.Passengers
           select Row(loss.Demand.Origin.Value, loss.Demand.Destination.Value, passengers, ideal / passengers, (ideal + loss.Minutes) / passengers, loss.Minutes),
    ])
    {
        Title = "Who loses against the ideal timetable, the most first, and who gains",
    };

    private Table Trials() => new("trials", ["round", "shift_penalty", "stretch_penalty", "max_shift", "max_stretch", "place", "cancelled", "percent_of_ideal"],
    [
        .. from trial in _fit.Trials
           let structure = trial.Structure
           let places = string.Join(", ", structure.PointPenalties.Select(point => $"{point.Key} {Text(point.Value)}").Order(StringComparer.Ordinal))
           select Row(trial.Round, structure.ShiftPenalty, structure.StretchPenalty, structure.MaxShift, structure.MaxStretch, places, trial.Cancelled, Percent(trial.Minutes)),
    ])
    {
        Title = "Trials of the Lagrangian heuristic",
    };

    private Table Changes()
    {
        var (running, half) = (_result.Timetable.Trains.ToDictionary(train => train.Id), new Duration(_ideal.Period.Seconds / 2));
        return new("changes", ["change", "train", "line", "type", "from", "to", "ideal_departure", "shift_s", "stretch_s"],
        [
            .. from train in _ideal.Trains
               let now = running.GetValueOrDefault(train.Id)
               let shift = (now?.Calls[0].Departure - train.Calls[0].Departure + half)?.Modulo(_ideal.Period) - half
               where now is null || shift != Duration.Zero || !Legs(now).SequenceEqual(Legs(train))
               orderby now is not null
               select ImmutableArray.Create(now is null ? "cancellation" : "retiming", train.Id.Value, train.Line, train.Type, train.Calls[0].Point.Value, train.Calls[^1].Point.Value,
                   $"{train.Calls[0].Departure}", $"{shift?.Seconds}", now is null ? "" : $"{(Legs(now).Last() - Legs(train).Last()).Seconds}"),
        ])
        {
            Title = "Changes to the ideal timetable",
        };

        static IEnumerable<Duration> Legs(Train train) => train.Calls.Skip(1).Select(call => call.Arrival - train.Calls[0].Departure);
    }

    private double Percent(double minutes) => _judge.Ideal.Minutes > 0 ? 100 * minutes / _judge.Ideal.Minutes : 100;
}
