using System.ComponentModel;
using Railtakt.Core.Dated;
using Railtakt.Formats.Daily;
using Railtakt.Formats.Files;
using Railtakt.Formats.Gtfs.Amending;
using Railtakt.Formats.Tracks;

namespace Railtakt.Formats.Gtfs;

[Extension("gtfs", "A GTFS Schedule feed, as a zip file or a folder.")]
internal sealed class GtfsFormat(GtfsOptions options) : IDatedFormat, IWritableFormat, IAmendingFormat
{
    private const string AmendedName = "gtfs.zip";

    public bool Recognises(string path) => FileSet.Holds(path, GtfsLayouts.Ending, GtfsLayouts.StopTimes, GtfsLayouts.Trips);

    public ReadResult Read(string path) => Read(path, days: null, tracks: null);

    public ReadResult Read(string path, DayRequest? days, NamedTracks? tracks)
    {
        using var files = new FileSet(path, GtfsLayouts.Ending);
        var source = TrackSource.Open(tracks);
        var reader = new GtfsReader(new(files), options, source);
        return source.AddedTo(days is null ? reader.ReadPeriod() : reader.ReadDays(days));
    }

    public IReadOnlyList<string> Write(Plan plan, IReadOnlyList<Table> tables, string path)
    {
        if (plan.AsTimetable().Feed is not { } source || (plan.Dates is null && options.DescribesNewFeed()))
        {
            return new GtfsWriter(plan, options).Write(path);
        }

        if (plan.Dates is not null)
        {
            const string Unused = "The feed keeps its own agency, days and hours; the options for those are not used.";
            return [.. AmendedFeed.Write(plan, source, path), .. options.DescribesNewFeed() ? [Unused] : Array.Empty<string>()];
        }

        const string Untraced = "Some trains are not from the feed, so it is not amended: the period is repeated in a new one.";
        return Comparison.TracesEveryTrain(plan, source)
            ? AmendedFeed.Write(plan, source, path)
            : [Untraced, .. new GtfsWriter(plan, options).Write(path)];
    }

    public IReadOnlyList<string> Amend(Plan plan, string folder) =>
        plan is { Dates: not null, Feed: { } source } ? AmendedFeed.Write(plan, source, Path.Combine(folder, AmendedName), folder) : [];
}

internal sealed record GtfsOptions : DailyOptions
{
    [Description("Reading: the values of route_type to keep. Default: rail, which is 2 and 100 to 199.")]
    public IReadOnlyList<int>? RouteTypes { get; init; }

    [Description("Reading: the type of a route's trains, by the route's id, short or long name. The type bus leaves the route out.")]
    public IReadOnlyDictionary<string, AnyValue>? Types { get; init; }

    [Description("Writing: the agency's name.")]
    public string Agency { get; init; } = "Railway";

    [Description("Writing: its web address.")]
    public string AgencyUrl { get; init; } = "https://example.org";

    [Description("Writing: its time zone, such as Europe/Amsterdam.")]
    public string Timezone { get; init; } = "Etc/UTC";

    /// <summary>Whether trips of this <c>route_type</c> are read.</summary>
    public bool Keeps(int? mode) => mode is { } known && (RouteTypes?.Contains(known) ?? Modes.IsRail(known));

    /// <summary>Whether any option for writing is set.</summary>
    public bool DescribesNewFeed()
    {
        var usual = new GtfsOptions();
        return (FirstDate ?? LastDate) is not null
            || (FirstTime, LastTime) != (usual.FirstTime, usual.LastTime)
            || (Agency, AgencyUrl, Timezone) != (usual.Agency, usual.AgencyUrl, usual.Timezone);
    }

    public override IEnumerable<OptionProblem> Validate(Plan plan) =>
    [
        .. base.Validate(plan),
        .. Uri.TryCreate(AgencyUrl, UriKind.Absolute, out var address) && address.Scheme is "http" or "https" ? [] : new OptionProblem[] { new(nameof(AgencyUrl), $"agency_url cannot be \"{AgencyUrl}\"", "Start it with https://.") },
        .. ZoneProblems(),
    ];

    private IEnumerable<OptionProblem> ZoneProblems() => Timezone != ZonedDates.Utc && ZonedDates.Find(Timezone) is null
        ? [new(nameof(Timezone), $"no time zone \"{Timezone}\"", ZonedDates.RemedyFor(Timezone))]
        : [];
}
