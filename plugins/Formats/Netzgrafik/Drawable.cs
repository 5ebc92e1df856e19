namespace Railtakt.Formats.Netzgrafik;

/// <summary>Shapes trains and trainruns so that the editor, which works out the hours itself, arrives at theirs.</summary>
/// <param name="placeOf">Where a point is drawn.</param>
internal sealed class Drawable(Func<PointId, (int X, int Y)> placeOf)
{
    private const int TwoHours = 120;

    private static readonly Duration Hour = Duration.Hours(1);

    /// <summary>How many trains had to be cut in two, or more.</summary>
    public int Cut { get; private set; }

    public static double Minutes(Duration duration) => Math.Round(duration.Seconds / 60.0, 4);

    public static double MinuteOf(Instant time) => Minutes(time.Within(Hour) - default(Instant));

    /// <summary>The calls of the way back, in the order of the way there. A one-way run has its own, mirrored about the hour.</summary>
    public static List<Call> WayBack(Trainruns run)
    {
        var mirror = default(Instant) + (Duration.Hours(4) * ((run.There.Calls[^1].Arrival.Seconds / 7200) + 1));
        return run.Back?.Calls.Reverse().ToList()
            ?? [.. run.There.Calls.Select(call => new Call(call.Point, At(call.Departure), At(call.Arrival)))];

        Instant At(Instant time) => new((mirror - time).Seconds);
    }

    /// <summary>The editor has no stop of an hour, and in a two-hourly ring it may start either way round.</summary>
    public Plan InPieces(Plan plan) => plan with { Trains = [.. plan.Trains.SelectMany(train => Pieces(train, plan.Period))] };

    /// <summary>With the offset that gives its hours. Where none does for both directions, each is a trainrun.</summary>
    public Trainruns[] InItsHours(Trainruns run)
    {
        if (run.Minutes != TwoHours)
        {
            return [run];
        }

        var startsThere = EditorHours.StartsAt(placeOf(run.There.Calls[0].Point), placeOf(run.There.Calls[^1].Point));
        List<Call> leading = startsThere ? [.. run.There.Calls] : [.. WayBack(run).AsEnumerable().Reverse()];
        var sections = leading.Zip(leading.Skip(1))
            .Select(leg => (MinuteOf(leg.First.Departure), MinuteOf(leg.Second.Arrival), Minutes(leg.Second.Arrival - leg.First.Departure)))
            .ToList();
        var (first, second) = startsThere ? (run.There, run.Back) : (run.Back, run.There);
        foreach (var offset in (int[])[0, 60])
        {
            if (StartsIn(first, offset) && StartsIn(second, EditorHours.OffsetBack(sections, new(0, TwoHours, offset))))
            {
                return [run with { Offset = offset }];
            }
        }

        return run.Back is { } back ? [.. InItsHours(run with { Back = null }), .. InItsHours(new(back, null, TwoHours))] : [run];

        static bool StartsIn(Train? train, double offset) =>
            train is null || train.Calls[0].Departure.Within(Duration.Hours(2)).Seconds / 3600 == offset % TwoHours / 60;
    }

    private List<Train> Pieces(Train train, Duration period)
    {
        var calls = train.Calls;
        List<int> ends = [0, .. Enumerable.Range(1, calls.Length - 2).Where(at => calls[at].Dwell >= Hour), calls.Length - 1];
        for (var piece = 1; piece < ends.Count && period > Hour; piece++)
        {
            var (from, to) = (ends[piece - 1], ends[piece]);
            if (calls[from].Point == calls[to].Point)
            {
                ends.Insert(piece, Enumerable.Range(from + 1, to - from - 1).Where(IsElsewhere).MaxBy(at => calls[at].Stops));
            }

            bool IsElsewhere(int at) => calls[at].Point != calls[from].Point;
        }

        Cut += ends.Count > 2 ? 1 : 0;
        return ends.Count == 2 ? [train] : [.. ends.Zip(ends.Skip(1), (first, last) => train with { Calls = calls[first..(last + 1)] })];
    }
}
