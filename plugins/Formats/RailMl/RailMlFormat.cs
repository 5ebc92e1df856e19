using Railtakt.Core.Input;
using Railtakt.Formats.Daily;
using Railtakt.Formats.Files;

namespace Railtakt.Formats.RailMl;

[Extension(Name, "A railML 2.x timetable with its operation control points.")]
internal sealed class RailMlFormat(DailyOptions options) : IReadableFormat, IWritableFormat
{
    private const string Name = "railml";

    public bool Recognises(string path) => TextFile.Start(path).TrimStart() is ['<', ..] start && start.Contains(Name, StringComparison.OrdinalIgnoreCase);

    public ReadResult Read(string path) => new RailMlReader(new(path, XmlFile.Read(Source.Of(path))), options).Read();

    public IReadOnlyList<string> Write(Plan plan, IReadOnlyList<Table> tables, string path) => new RailMlWriter(plan.AsTimetable(), options).Write(path);
}
