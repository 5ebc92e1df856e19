using Railtakt.Core.Checking;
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
    private readonly FeedbackLoop _loop;
    private readonly List<(string Place, List<Conflict> Conflicts, double Minutes)> _bottlenecks;

    public FittingReport(Judge judge, FeedbackLoop loop, Verdict result)
    {
        (_ideal, _result, _judge, _loop) = (judge.Ideal.Timetable, result, judge, loop);
        var (conflicts, losses) = (Checker.Check(_ideal), judge.LossesByTrain(result));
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
        .. _loop.Rounds is [var first, ..] rounds
            ? new Figure[] { new("lagrangian_percent", Percent(first.Minutes)), new("feedback_percent", Percent(rounds.OrderBy(round => round.Cost).First().Minutes)) }
            : [],
        new("trials", _loop.Trials.Count),
    ];

    public IEnumerable<Table> Tables() =>
    [
        new("bottlenecks", ["place", "rule", "conflicts", "trains", "passenger_min", "example"],
        [
            .. from place in _bottlenecks
               let trains = place.Conflicts.SelectMany(conflict => conflict.Trains).Distinct().ToList()
               select ImmutableArray.Create(place.Place, string.Join(", ", place.Conflicts.Select(conflict => conflict.Rule).Distinct()), Text(place.Conflicts.Count),
                   string.Join(", ", trains.Take(MostTrainsNamed)) + (trains.Count > MostTrainsNamed ? $" and {trains.Count - MostTrainsNamed} more" : ""), Text(place.Minutes), place.Conflicts[0].Message),
        ]) { Title = "Bottlenecks: where the ideal timetable does not fit" },
        Changes(),
        new("trials", ["round", "shift_penalty", "stretch_penalty", "max_shift", "max_stretch", "place", "cancelled", "percent_of_ideal"],
        [
            .. _loop.Trials.Select(trial => ImmutableArray.Create(
                Text(trial.Round), Text(trial.Structure.ShiftPenalty), Text(trial.Structure.StretchPenalty), $"{trial.Structure.MaxShift}", $"{trial.Structure.MaxStretch}",
                string.Join(", ", trial.Structure.PointPenalties.Select(point => $"{point.Key} {Text(point.Value)}").Order(StringComparer.Ordinal)), Text(trial.Cancelled), Text(Percent(trial.Minutes)))),
        ]) { Title = "Trials of the Lagrangian heuristic" },
    ];

    public Chart Chart()
    {
        var names = _ideal.Infrastructure.Points.Select(point => (point.Id.Value, point.Label))
            .Concat(_ideal.Infrastructure.Sections.Select(section => (Value: $"{section.Id}", Label: $"{_ideal.Infrastructure[section.From].Label} - {_ideal.Infrastructure[section.To].Label}"))).ToLookup(place => place.Value, place => place.Label);
        return new BarChart("Costliest bottlenecks", "perceived passenger minutes",
            [.. _bottlenecks.Where(place => place.Minutes > 0.005).Take(MostBars).Select(place => (names[place.Place].FirstOrDefault(place.Place), place.Minutes))]);
    }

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
