using System.ComponentModel;
using Railtakt.Core.Dated;
using Railtakt.Core.Input;
using Railtakt.Formats.Daily;
using Railtakt.Formats.Files;
using Railtakt.Formats.Tracks;

namespace Railtakt.Formats.RailMl;

[Extension(Name, "A railML 2.x timetable with its operation control points, plain or zipped.")]
internal sealed class RailMlFormat(RailMlOptions options) : IDatedFormat, IWritableFormat
{
    private const string Name = "railml";

    public bool Recognises(string path)
    {
        using var archive = Archive.IsOne(path) ? new Archive(path) : null;
        return archive is null ? IsOne(TextFile.Start(path)) : EntriesOf(archive).Count > 0;
    }

    public ReadResult Read(string path) => Read(path, days: null, tracks: null);

    public ReadResult Read(string path, DayRequest? days, NamedTracks? tracks)
    {
        var source = TrackSource.Open(tracks);
        var read = new RailMlReader(Open(path), options).Read(days, source);
        return source.AddedTo(read with { Files = [path] });
    }

    public IReadOnlyList<string> Write(Plan plan, IReadOnlyList<Table> tables, string path) =>
        new RailMlWriter(plan.AsTimetable(), options).Write(path);

    private static bool IsOne(string start) =>
        start.TrimStart().StartsWith('<') && start.Contains(Name, StringComparison.OrdinalIgnoreCase);

    private static List<string> EntriesOf(Archive archive) =>
    [
        .. from name in archive.Names.Distinct()
           where Path.GetExtension(name).ToUpperInvariant() is ".XML" or ".RAILML" && !Folders.IsClutter(name)
           where archive.Start(name) is var start && IsOne(start) && start.Contains($"<{Name}", StringComparison.Ordinal)
           select name,
    ];

    private static RailMlFile Open(string path)
    {
        if (!Archive.IsOne(path))
        {
            return new(path, XmlFile.Read(Source.Of(path)));
        }

        using var archive = new Archive(path);
        archive.Limit(TextFile.Largest);
        var entries = EntriesOf(archive);
        var source = entries is [var only]
            ? archive.Verified(only)
            : throw new BadInputException(new(path), $"it holds {entries.Count} railML files", "Unpack it, and name one of them.");
        return new(source.Name, XmlFile.Read(source));
    }
}

internal sealed record RailMlOptions : DailyOptions
{
    [Description("Writing: the version of railML, 2.2 or 2.4.")]
    public string Version { get; init; } = "2.2";

    public override IEnumerable<OptionProblem> Validate(Plan plan) => RailMlWriter.Namespaces.ContainsKey(Version)
        ? base.Validate(plan)
        : base.Validate(plan).Append(new(nameof(Version), $"version cannot be \"{Version}\"", "Write 2.2 or 2.4."));
}
