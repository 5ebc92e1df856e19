namespace Railtakt.Core.Dated;

/// <summary>How the trains of a dated plan are named, and the columns that say where they come from.</summary>
internal static class RunNames
{
    public const string ServiceDate = "service_date";
    public const string TripId = "trip_id";

    /// <summary>For a trip in a feed's <c>frequencies.txt</c>, which of its runs the train is.</summary>
    public const string StartTime = "start_time";

    /// <summary>Trains of one day that have the same are worked by one set.</summary>
    public const string Block = "block_id";

    /// <summary>Of a part of a train: the block that was found for it, as against one that it only has from the whole.</summary>
    public const string PartBlock = "part_block_id";

    /// <summary>The train number, where a feed has one.</summary>
    public const string Number = "number";

    /// <summary>The train of a periodic timetable that it is a run of.</summary>
    public const string Repeats = "repeats";

    private const char Separator = '@';

    public static TrainId Of(string name, DateOnly day) => $"{name}{Separator}{day:O}";

    /// <summary>What the train is called on every day.</summary>
    public static string WithoutDate(TrainId id) => id.Value.LastIndexOf(Separator) is > 0 and var at ? id.Value[..at] : id.Value;

    /// <summary>Whether a name that is no train's id means this run, among others.</summary>
    public static bool IsRunOf(this Train train, string name) =>
        WithoutDate(train.Original ?? train.Id) == name
        || train.Columns.Find(Repeats) == name
        || train.Columns.Find(TripId) == name
        || train.Columns.Find(Number) == name;

    /// <summary>
    /// A copy of a feed's train would be published as a part of that trip, under its number. Real parts share no section.
    /// </summary>
    public static Train WithOwnIdentity(Train added, Plan plan)
    {
        var models = plan.Trains.Where(train => added.Columns.Find(TripId) is [_, ..] trip && train.Columns.Find(TripId) == trip
            && train.Columns.Find(ServiceDate) == added.Columns.Find(ServiceDate));
        if (plan.Dates is null || models.FirstOrDefault(train => Sections(train).Intersect(Sections(added)).Any()) is not { } model)
        {
            return added;
        }

        string[] copied = [TripId, StartTime, Block, Number];
        var own = added.Columns.Where(cell => !copied.Contains(cell.Key) || cell.Value != model.Columns.Find(cell.Key));
        return added with { Columns = new(own) };

        static IEnumerable<SectionId> Sections(Train train) => train.Calls.Skip(1).Select((_, leg) => train.SectionAfter(leg));
    }

    public static Columns With(this Columns columns, string name, string text) =>
        new([.. columns.Where(cell => !cell.Key.Equals(name, StringComparison.OrdinalIgnoreCase)), new(name, text)]);
}
