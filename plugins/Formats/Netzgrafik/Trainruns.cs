namespace Railtakt.Formats.Netzgrafik;

/// <summary>Trains as the editor draws them: one line for all that run alike at one of its frequencies, in one direction or both.</summary>
/// <param name="There">The first train.</param>
/// <param name="Back">The first of those that make the same stops the other way, if any do.</param>
/// <param name="Minutes">The interval.</param>
internal sealed record Trainruns(Train There, Train? Back, int Minutes)
{
    public static ImmutableArray<int> Frequencies { get; } = [15, 20, 30, 60, 120];

    /// <summary>The minutes by which the editor starts it after the even hour.</summary>
    public int Offset { get; init; }

    public static List<Trainruns> Of(Plan plan)
    {
        if (!Frequencies.Contains(plan.Period.Seconds / 60) || plan.Period.Seconds % 60 != 0)
        {
            throw new BadInputException(new("netzgrafik"), $"the period is {plan.Period}, which the editor does not have", $"Use one of {string.Join(", ", Frequencies)} minutes.");
        }

        var (runs, unpaired) = (new List<Trainruns>(), new Dictionary<string, Queue<int>>());
        foreach (var run in plan.Trains.GroupBy(train => Course(train, train.Calls) + string.Join(' ', train.Calls[1..].Select(call => (call.Arrival - train.Calls[0].Departure, call.Dwell)))).SelectMany(alike => Series(alike, plan.Period)))
        {
            if (unpaired.GetValueOrDefault(run.Minutes + Course(run.There, run.There.Calls.Reverse()))?.TryDequeue(out var other) == true)
            {
                runs[other] = runs[other] with { Back = run.There };
                continue;
            }

            var course = run.Minutes + Course(run.There, run.There.Calls);
            unpaired.TryAdd(course, []);
            unpaired[course].Enqueue(runs.Count);
            runs.Add(run);
        }

        return runs;
    }

    private static string Course(Train train, IEnumerable<Call> calls) => $" {train.Line}\n{train.Type}\n{string.Join('\n', calls.Select(call => (call.Point, call.Stops)))}";

    private static IEnumerable<Trainruns> Series(IEnumerable<Train> alike, Duration period)
    {
        var left = alike.OrderBy(train => train.Calls[0].Departure.Within(period)).ToList();
        while (left is [var first, ..])
        {
            var series = Frequencies.Where(minutes => period.Seconds % (60 * minutes) == 0).Select(minutes => (minutes, Trains: Enumerable.Range(0, period.Seconds / (60 * minutes))
                .Select(count => left.Find(train => (train.Calls[0].Departure - first.Calls[0].Departure).Modulo(period) == Duration.Minutes(count * minutes))).ToList())).First(found => !found.Trains.Contains(null));
            left.RemoveAll(series.Trains.Contains);
            yield return new(first, null, series.minutes);
        }
    }
}
