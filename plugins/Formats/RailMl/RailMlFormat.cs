using Railtakt.Core.Dated;
using Railtakt.Core.Input;
using Railtakt.Formats.Daily;
using Railtakt.Formats.Files;
using Railtakt.Formats.Tracks;

namespace Railtakt.Formats.RailMl;

[Extension(Name, "A railML 2.x timetable with its operation control points.")]
internal sealed class RailMlFormat(DailyOptions options) : IDatedFormat, IWritableFormat
{
    private const string Name = "railml";

    public bool Recognises(string path) => TextFile.Start(path).TrimStart() is ['<', ..] start && start.Contains(Name, StringComparison.OrdinalIgnoreCase);

    public ReadResult Read(string path) => Read(path, days: null, tracks: null);

    public ReadResult Read(string path, DayRequest? days, NamedTracks? tracks)
    {
        var source = TrackSource.Open(tracks);
        return source.AddedTo(new RailMlReader(new(path, XmlFile.Read(Source.Of(path))), options).Read(days, source));
    }

    public IReadOnlyList<string> Write(Plan plan, IReadOnlyList<Table> tables, string path) => new RailMlWriter(plan.AsTimetable(), options).Write(path);
}
