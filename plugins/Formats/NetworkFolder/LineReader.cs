using Railtakt.Formats.Tables;

namespace Railtakt.Formats.NetworkFolder;

/// <summary>Reads a line plan as draft trains: <c>LINE-a1</c>, <c>LINE-a2</c> along the route, and <c>LINE-b1</c> and so on back.</summary>
internal sealed class LineReader
{
    private const int MostTrainsPerLine = 240;
    private static readonly Duration DefaultDwell = Duration.Minutes(1);

    private readonly InfrastructureReader _infrastructure;
    private readonly Plan _settings;

    public LineReader(InfrastructureReader infrastructure, InputTable? lines, InputTable? routes, Plan settings)
    {
        (_infrastructure, _settings) = (infrastructure, settings);
        var declared = new OrderedDictionary<string, InputRow>();
        foreach (var row in lines?.Rows ?? [])
        {
            if (row.RequiredText("line") is { } name && !declared.TryAdd(name, row))
            {
                row.Reject($"line \"{name}\" is already on line {declared[name].Line}", "Give each line a name of its own.");
            }
        }

        var stops = (routes?.Rows ?? []).ToLookup(row => row.RequiredText("line"));
        foreach (var unknown in stops.Where(line => lines is not null && line.Key is not null && !declared.ContainsKey(line.Key)))
        {
            unknown.First().Reject($"no line \"{unknown.Key}\"", Core.Input.Suggestion.For(unknown.Key ?? "", declared.Keys, $"Add it to {Layouts.Lines.FileName}."));
        }

        foreach (var (name, row) in declared.Where(_ => routes is not null))
        {
            ReadLine(name, row, [.. stops[name]]);
        }
    }

    public List<Train> Trains { get; } = [];

    public List<Turnaround> Turnarounds { get; } = [];

    private static ImmutableArray<Call> Timed(IEnumerable<Call> route, Duration start)
    {
        var (calls, time) = (route.ToArray(), default(Instant) + start);
        for (var position = 0; position < calls.Length; position++)
        {
            var (call, isEnd) = (calls[position], position == 0 || position == calls.Length - 1);
            var arrival = time + call.MinRun.GetValueOrDefault();
            call = isEnd || !call.Stops ? call with { MinDwell = null, MaxDwell = null } : call with { MinDwell = call.MinDwell ?? Duration.Min(DefaultDwell, call.MaxDwell ?? DefaultDwell) };
            time = arrival + call.MinDwell.GetValueOrDefault();
            calls[position] = call with { Arrival = arrival, Departure = time };
        }

        return [.. calls];
    }

    // A running time belongs to the call that it leads to, which on the way back is the other one.
    private static IEnumerable<Call> Reversed(List<Call> route) =>
        route.Select((call, position) => call with { MinRun = route.ElementAtOrDefault(position + 1)?.MinRun, MaxRun = route.ElementAtOrDefault(position + 1)?.MaxRun }).Reverse();

    private void ReadLine(string name, InputRow row, List<InputRow> stops)
    {
        var (frequency, isBothWays, turns) = (row.WholeNumber("frequency", 1, MostTrainsPerLine) ?? 1, row.Flag("both_ways") ?? true, row.Flag("turnaround") ?? false);
        var pattern = new Train(new(name), []) { Line = name, Type = row.Text("type") ?? "", Lane = TrainReader.LaneIn(row), Columns = row.OwnColumns };
        var route = ReadRoute(stops);
        if (stops.Count < 2)
        {
            row.Reject($"line \"{name}\" has fewer than two points", $"Add its route to {Layouts.Routes.FileName}, or delete this row.");
        }

        if (route.Sum(call => (long)(call.MinRun?.Seconds ?? 0) + (call.MinDwell ?? DefaultDwell).Seconds) > Duration.Hours(240).Seconds)
        {
            row.Reject($"line \"{name}\" takes more than 10 days", "Give its running and stopping times in seconds.");
            return;
        }

        if (turns && !isBothWays)
        {
            row.Reject($"line \"{name}\" runs one way, so its trains cannot turn", $"Set turnaround to no, or pair its trains in {Layouts.Turnarounds.FileName}.");
        }

        var (outward, back) = (Repeated(pattern, 'a', route, frequency), isBothWays ? Repeated(pattern, 'b', [.. Reversed(route)], frequency) : []);
        Trains.AddRange([.. outward, .. back]);
        if (turns && isBothWays && route.Count > 1)
        {
            // With the fewest vehicles that the least running times allow, each is back in time for the train so many later.
            var round = ((outward[0].Calls[^1].Arrival - outward[0].Calls[0].Departure + _settings.Norms.MinTurnaround) * 2).Seconds;
            var vehicles = (int)Math.Ceiling((double)round * frequency / _settings.Period.Seconds);
            Turnarounds.AddRange(outward.Select((train, place) => new Turnaround(train.Id, back[place].Id, Shunted: false)));
            Turnarounds.AddRange(back.Select((train, place) => new Turnaround(train.Id, outward[(place + vehicles) % frequency].Id, Shunted: false)));
        }
    }

    // Intervals that are no whole seconds are rounded to minutes, so that they do not force a fine time step on everything.
    private List<Train> Repeated(Train pattern, char direction, List<Call> route, int frequency)
    {
        var period = _settings.Period.Seconds;
        var unit = period % frequency == 0 || period / frequency < 120 ? 1 : 60;
        return
        [
            .. Enumerable.Range(0, frequency).Select(place => pattern with
            {
                Id = new($"{pattern.Line}-{direction}{place + 1}"),
                Calls = Timed(route, new(unit * (int)Math.Round((double)place * period / frequency / unit))),
            }),
        ];
    }

    private List<Call> ReadRoute(List<InputRow> rows)
    {
        var (route, previous) = (new List<Call>(), default(PointId?));
        foreach (var (position, row) in rows.Index())
        {
            var point = _infrastructure.NextPointIn(row, previous);
            var call = CallRanges.Read(row, new(point ?? new(""), default, default));
            if (position == 0 && (call.MinRun ?? call.MaxRun) > Duration.Zero)
            {
                row.Reject("the line's first point has a running time", "Put each running time in the row of the point that it leads to.");
            }
            else if (position > 0 && row.Text("min_run") is null)
            {
                row.Reject("min_run is empty", "Give the least seconds from the point before.");
            }

            route.Add(position == 0 ? call with { MinRun = null, MaxRun = null } : call);
            previous = point;
        }

        return route;
    }
}
