using Railtakt.Core.Dated;
using Railtakt.Core.Editing;

namespace Railtakt.Tests.Ttap;

/// <summary>Small networks with everything that is awkward: a short period, single track, loops, passes, and conflicts in the plan.</summary>
internal sealed class RandomNetwork(int seed)
{
    private const int Morning = 600;

    private readonly Random _random = new(seed);

    public Plan Draw(int mostTrains = 4, int mostLegs = 3)
    {
        var points = Enumerable.Range(0, _random.Next(3, mostLegs + 3)).Select(Point).ToList();
        var sections = points.Skip(1).Select((point, index) => new Section(points[_random.Next(Math.Max(index - 1, 0), index + 1)].Id, point.Id) { Tracks = Pick(1, 2, 2, 4) });
        var infrastructure = new Infrastructure(points, sections);
        var period = Duration.Minutes(Pick(10, 12, 20));
        ImmutableArray<Train> trains = [.. Enumerable.Range(0, _random.Next(2, mostTrains + 1)).Select(index => Train(index, infrastructure, period, mostLegs))];
        var turnarounds =
            from arriving in trains
            from departing in trains
            where arriving.Calls[^1].Point == departing.Calls[0].Point && arriving.Type == departing.Type && _random.Next(3) == 0
            select new Turnaround(arriving.Id, departing.Id, infrastructure[departing.Calls[0].Point].HasSiding && Pick(true, false));
        return new(infrastructure, trains)
        {
            Period = period,
            Norms = new()
            {
                Headway = Minutes(1, 2),
                Crossing = Minutes(0, 1),
                PlatformClearance = Minutes(0, 1),
                TerminalTime = Minutes(0, 1),
                ShuntTime = Minutes(1, 2),
                MinTurnaround = Minutes(2, 3),
            },
            Turnarounds = [.. turnarounds.DistinctBy(turnaround => turnaround.Arriving).DistinctBy(turnaround => turnaround.Departing)],
            Possessions = [.. Enumerable.Range(0, _random.Next(1, 4)).Select(_ => Possession(infrastructure))],
        };
    }

    /// <summary>The first two trains of a draw, each with one that runs the other way, so that there is something to turn into.</summary>
    public Plan DrawLines()
    {
        var plan = Draw(mostTrains: 2);
        return plan with { Turnarounds = [], Trains = [.. plan.Trains, .. plan.Trains.Select(train => Return(train, Duration.Minutes(_random.Next(20))))] };
    }

    /// <summary>Three trains each way that a closure turns at a station with few platforms and no siding.</summary>
    public Plan DrawCrowdedTurns()
    {
        const int PeriodMinutes = 24;
        Point[] points = [new(new("A")), new(new("B")) { Platforms = Pick(1, 2), CanTurn = true, HasSiding = false }, new(new("C"))];
        var infrastructure = new Infrastructure(points, [new(points[0].Id, points[1].Id), new(points[1].Id, points[2].Id)]);
        var trains = Enumerable.Range(0, 3).Select(Through).ToList();
        return new(infrastructure, [.. trains, .. trains.Select(train => Return(train, Duration.Minutes(_random.Next(PeriodMinutes))))])
        {
            Period = Duration.Minutes(PeriodMinutes),
            Norms = new()
            {
                Headway = Duration.Minutes(1),
                PlatformClearance = Minutes(0, 1),
                TerminalTime = Duration.Zero,
                MinTurnaround = Minutes(2, 3),
            },
            Possessions = [new SectionPossession(new Way([points[1].Id, points[2].Id]))],
        };

        Train Through(int index)
        {
            var start = default(Instant) + Duration.Minutes((index * PeriodMinutes / 3) + _random.Next(6));
            var calls = points.Select((point, place) => (point.Id, Time: start + Duration.Minutes(2 * place)));
            return new(new($"T{index}"), [.. calls.Select(call => new Call(call.Id, call.Time, call.Time))]) { Type = "R" };
        }
    }

    /// <summary>A larger draw with freight, and with a way round a closed section that the first train uses.</summary>
    public Plan DrawWithDetours()
    {
        var plan = Draw(mostTrains: 7, mostLegs: 5);
        var (from, to) = (plan.Trains[0].Calls[0].Point, plan.Trains[0].Calls[1].Point);
        var beyond = plan.Infrastructure.Points.Select(point => point.Id).Where(point => point != from && point != to).ToArray();
        var (via, loop) = (Pick(beyond), Point(plan.Infrastructure.Points.Length));
        Section[] links = [new(from, loop.Id), new(loop.Id, via), new(via, to)];
        var sections = plan.Infrastructure.Sections.Concat(links.Select(link => link with { Tracks = 2 }))
            .DistinctBy(section => string.Join(' ', new[] { section.From.Value, section.To.Value }.Order(StringComparer.Ordinal)))
            .Select(section => section with { LengthKm = 2 });
        return plan with
        {
            Infrastructure = new([.. plan.Infrastructure.Points, loop], sections),
            Trains = plan.Trains.SetItem(0, plan.Trains[0] with { Type = "freight" }),
            Turnarounds = [],
            Possessions = plan.Possessions.Add(new SectionPossession(new Way([from, to]))),
        };
    }

    /// <summary>Its trains once, some hours after midnight, and each possession for a while within so many minutes from then.</summary>
    public Plan OnADay(Plan drawn, int minutes)
    {
        var plan =
            drawn with { Period = Duration.Hours(1), Trains = [.. drawn.Trains.Select(train => train.Shifted(Duration.Minutes(Morning)))] };
        return WithTimes(plan.OnADay(), minutes);
    }

    /// <summary>Likewise with its trains and turnarounds in every period.</summary>
    public Plan Repeated(Plan drawn, int minutes) =>
        WithTimes(Repetition.Within(drawn, TinyDays.Window(Morning, Morning + minutes)), minutes);

    public T Pick<T>(params T[] choices) => choices[_random.Next(choices.Length)];

    private static Train Return(Train train, Duration leaves)
    {
        var mirror = train.Calls[^1].Arrival + leaves;
        var calls = train.Calls.Reverse().Select(call => new Call(call.Point, new((mirror - call.Departure).Seconds), new((mirror - call.Arrival).Seconds)) { Stops = call.Stops });
        return train with { Id = $"{train.Id}b", Calls = [.. calls] };
    }

    private Plan WithTimes(Plan plan, int minutes)
    {
        return plan with { Possessions = [.. plan.Possessions.Select(work => work with { During = [.. Windows().Take(Pick(1, 1, 2))] })] };

        IEnumerable<TimeWindow> Windows()
        {
            for (var until = Morning - 2; ;)
            {
                var from = until + 1 + _random.Next(minutes / 2);
                until = from + 1 + _random.Next(minutes);
                yield return TinyDays.Window(from, until);
            }
        }
    }

    private Duration Minutes(params int[] choices) => Duration.Minutes(Pick(choices));

    private Point Point(int index) => new(new($"P{index}")) { Platforms = Pick<int?>(1, 2, 2, null), CanTurn = Pick(true, true, true, false), HasSiding = Pick(true, false) };

    private Train Train(int index, Infrastructure infrastructure, Duration period, int mostLegs)
    {
        var start = default(Instant) + Duration.Minutes(_random.Next(period.Seconds / 60));
        List<Call> calls = [new(Pick([.. infrastructure.Points]).Id, start, start)];
        for (var legsLeft = _random.Next(2, mostLegs + 1); legsLeft > 0; legsLeft--)
        {
            var neighbours = infrastructure.Neighbours(calls[^1].Point).ToArray();
            var onward = neighbours.Where(point => calls.Count < 2 || point != calls[^2].Point).ToArray();
            var (run, stops) = (Minutes(1, 2, 3), legsLeft == 1 || Pick(true, true, false));
            var arrival = calls[^1].Departure + run;
            calls.Add(new(Pick(onward.Length > 0 ? onward : neighbours), arrival, arrival + (stops && legsLeft > 1 ? Minutes(0, 1, 1, 2) : Duration.Zero))
            {
                Stops = stops,
                MinRun = run > Duration.Minutes(1) && Pick(true, false) ? run - Duration.Minutes(1) : null,
            });
        }

        return new(new($"T{index}"), [.. calls]) { Type = Pick("R", "R", "R", "R", "IC", "freight"), Lane = Pick(Lane.Fast, Lane.Slow) };
    }

    private Possession Possession(Infrastructure infrastructure)
    {
        var section = Pick([.. infrastructure.Sections]);
        var way = new Way([section.From, section.To]);
        return _random.Next(6) switch
        {
            0 or 1 => new SectionPossession(way),
            2 => new SectionPossession(way, OpenTracks: 1),
            3 => new SectionPossession(way, OpenTracks: null, Duration.Minutes(1)),
            _ => new StationPossession(Pick([.. infrastructure.Points]).Id, Pick(1, 1, 1, 1, 0)),
        };
    }
}
