namespace Railtakt.Tests.Support;

/// <summary>
/// Timetables as text, a train to a line: <c>IC1 IC: A 0, ~B 4, C 9-10, D 15</c>. Times are minutes, a tilde marks a pass, and the
/// type is optional. Points and sections are those the trains use: double track, unlimited platforms.
/// </summary>
internal static class Tiny
{
    public static Plan Plan(params string[] trains)
    {
        ImmutableArray<Train> parsed = [.. trains.Select(Train)];
        var points = parsed.SelectMany(train => train.Calls).Select(call => call.Point).Distinct().Select(id => new Point(id));
        var sections = parsed.SelectMany(train => train.Calls.Zip(train.Calls.Skip(1), (from, to) => new Section(from.Point, to.Point))).DistinctBy(section => section.Id);
        return new(new(points, sections), parsed);
    }

    public static Train Train(string text)
    {
        var (head, calls) = (text.Split(':')[0].Split(' '), text.Split(':')[1].Split(',', StringSplitOptions.TrimEntries));
        return new(new(head[0]), [.. calls.Select(Call)]) { Type = head.ElementAtOrDefault(1) ?? "", Lane = head.Contains("fast") ? Lane.Fast : Lane.Slow };
    }

    public static string[] Text(this Plan plan) =>
        [.. plan.Trains.Select(train => $"{train.Id}: " + string.Join(", ", train.Calls.Select(call => $"{(call.Stops ? "" : "~")}{call.Point} {Times(call)}")))];

    public static Plan WithPoint(this Plan plan, string id, Func<Point, Point> change) =>
        plan with { Infrastructure = new(plan.Infrastructure.Points.Select(point => point.Id.Value == id ? change(point) : point), plan.Infrastructure.Sections) };

    public static Plan WithPlatforms(this Plan plan, string id, int platforms) => plan.WithPoint(id, point => point with { Platforms = platforms });

    public static Plan WithSiding(this Plan plan, string id) => plan.WithPoint(id, point => point with { HasSiding = true });

    public static Plan WithLoop(this Plan plan, string id, bool hasLoop) => plan.WithPoint(id, point => point with { HasLoop = hasLoop });

    public static Plan WithTracks(this Plan plan, int tracks) =>
        plan with { Infrastructure = new(plan.Infrastructure.Points, plan.Infrastructure.Sections.Select(section => section with { Tracks = tracks })) };

    public static Plan WithKm(this Plan plan, double km) => plan with
    {
        Infrastructure = new(plan.Infrastructure.Points, plan.Infrastructure.Sections.Select(section => section with { LengthKm = km })),
    };

    public static Plan Turning(this Plan plan, string arriving, string departing, bool shunted = false) =>
        plan with { Turnarounds = plan.Turnarounds.Add(new(new(arriving), new(departing), shunted)) };

    public static Plan GoingOn(this Plan plan, string arriving, string departing, int? minMinutes = null, bool atPlatform = true)
    {
        var link = new Continuation(arriving, departing) { MinTime = Duration.Minutes(1) * minMinutes, AtPlatform = atPlatform };
        return plan with { Continuations = plan.Continuations.Add(link) };
    }

    public static Plan Coupling(this Plan plan, string train, string with, string from, string to) =>
        plan with { Couplings = plan.Couplings.Add(new(train, with, new(from), new(to))) };

    public static Plan Possessing(this Plan plan, string way, int? openTracks = 0, int extraMinutes = 0) =>
        plan with { Possessions = plan.Possessions.Add(new SectionPossession(Way(way), openTracks, Duration.Minutes(extraMinutes))) };

    public static Plan LeavingPlatforms(this Plan plan, string point, int open) => plan with { Possessions = plan.Possessions.Add(new StationPossession(new(point), open)) };

    /// <summary>This plan with other trains, as its adjustment. A name up to its dot is the planned train's.</summary>
    public static Plan AdjustedTo(this Plan planned, params string[] trains) => planned with
    {
        Trains = [.. trains.Select(Train).Select(train => train with { Original = new(train.Id.Value.Split('.')[0]) })],
        Adjustment = new(planned, Duration.Minutes(10), ExistingConflicts.Keep),
    };

    public static Way Way(string points) => new([.. points.Split('-').Select(id => new PointId(id))]);

    private static Call Call(string text)
    {
        var parts = text.Split(' ');
        var times = Array.ConvertAll(parts[1].Split('-'), minutes => new Instant((int)Math.Round(double.Parse(minutes, System.Globalization.CultureInfo.InvariantCulture) * 60)));
        return new(new(parts[0].TrimStart('~')), times[0], times[^1]) { Stops = parts[0][0] != '~' };
    }

    private static string Times(Call call) => $"{call.Arrival.Seconds / 60.0}" + (call.Dwell == Duration.Zero ? "" : $"-{call.Departure.Seconds / 60.0}");
}
