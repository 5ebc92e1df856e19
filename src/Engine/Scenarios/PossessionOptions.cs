using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Railtakt.Core.Dated;
using Railtakt.Core.Input;

namespace Railtakt.Engine.Scenarios;

/// <summary>One entry of a scenario's <c>possessions</c>.</summary>
internal sealed record PossessionOptions : IExtensionOptions
{
    [Description("Work on the open line. With neither open_tracks nor extra_time, the line is closed.")]
    public Way? Between { get; init; }

    [Description("The tracks left open.")]
    [Range(0, 1000)]
    public int? OpenTracks { get; init; }

    [Description("What a train loses over the whole way to a speed restriction.")]
    public Duration? ExtraTime { get; init; }

    [Description("Work at a station.")]
    public PointId? At { get; init; }

    [Description("The platforms left open.")]
    [Range(0, 1000)]
    public int? OpenPlatforms { get; init; }

    [Description("When it begins: a date, with a time or without. This makes the run a dated one.")]
    public TypedMoment? From { get; init; }

    [Description("When it ends. A date alone means the end of that day, and a time alone the next such time.")]
    public TypedMoment? Until { get; init; }

    [Description("Another name for until.")]
    public TypedMoment? To { get; init; }

    [Description("The days of the week on which it begins again.")]
    public IReadOnlyList<Weekdays> Days { get; init; } = [];

    [Description("Its hours on each of those days, such as 23:30-05:00.")]
    public Hours? Daily { get; init; }

    public SourceLocation Location { get; private set; }

    public bool HasDates => (From ?? Until ?? To) is not null;

    public void StatedAt(SourceLocation location) => Location = location;

    public IEnumerable<OptionProblem> Validate(Plan plan) => (Between, At) switch
    {
        ({ } way, null) => ValidateLine(way, plan.Infrastructure),
        (null, { } station) => ValidateStation(plan.Infrastructure[station]),
        _ => [new(nameof(At), "a possession needs either \"between\" or \"at\"", "Write one possession for the line and another for the station.")],
    };

    public Possession ToPossession() => Between is { } way
        ? new SectionPossession(way, OpenTracks ?? (ExtraTime is null ? 0 : null), ExtraTime ?? Duration.Zero)
        : new StationPossession(At.GetValueOrDefault(), OpenPlatforms.GetValueOrDefault());

    private IEnumerable<OptionProblem> ValidateLine(Way way, Infrastructure infrastructure)
    {
        if (OpenPlatforms is not null)
        {
            yield return new(nameof(OpenPlatforms), "open_platforms does not go with \"between\"", "Use open_tracks, or name a station with \"at\".");
        }

        if (way.Sections.Max(section => infrastructure[section].Tracks) is var tracks && OpenTracks > tracks)
        {
            yield return new(nameof(OpenTracks), $"open_tracks is {OpenTracks}, but {way} has only {tracks}", "Leave fewer open, or set its tracks under \"sections\".");
        }
    }

    private IEnumerable<OptionProblem> ValidateStation(Point station)
    {
        if (OpenTracks is not null || ExtraTime is not null)
        {
            yield return new(OpenTracks is null ? nameof(ExtraTime) : nameof(OpenTracks), "open_tracks and extra_time do not go with \"at\"", "Use open_platforms, or name a line with \"between\".");
        }
        else if (OpenPlatforms is null)
        {
            yield return new(nameof(At), $"the possession at {station.Id} does not say how many platforms stay open", "Add open_platforms; 0 closes the station.");
        }

        if (OpenPlatforms > station.Platforms)
        {
            yield return new(nameof(OpenPlatforms), $"open_platforms is {OpenPlatforms}, but {station.Id} has only {station.Platforms}", "Leave fewer open, or set its platforms under \"points\".");
        }
    }
}
