using Railtakt.Formats.Files;

namespace Railtakt.Formats.Netzgrafik;

[Extension("netzgrafik", "The JSON export of SBB's Netzgrafik-Editor.")]
internal sealed class NetzgrafikFormat : IReadableFormat, IWritableFormat
{
    public bool Recognises(string path) => JsonFile.Mentions(path, "trainrunSections", "betriebspunktName");

    public ReadResult Read(string path) => new NetzgrafikReader(new(path)).Read();

    public IReadOnlyList<string> Write(Plan plan, IReadOnlyList<Table> tables, string path) =>
        new NetzgrafikWriter(plan.AsPeriodic().AsTimetable()).Write(path);
}
