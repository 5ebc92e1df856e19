using Railtakt.Core.Input;

namespace Railtakt.Formats.Netzgrafik;

[Extension("netzgrafik", "The JSON export of SBB's Netzgrafik-Editor.")]
internal sealed class NetzgrafikFormat : IReadableFormat
{
    public bool Recognises(string path)
    {
        if (!File.Exists(path))
        {
            return false;
        }

        using var reader = new StreamReader(path);
        var start = new char[1024];
        if (!start.AsSpan(0, reader.ReadBlock(start)).TrimStart().StartsWith('{'))
        {
            return false;
        }

        var text = TextFile.Read(path);
        return text.Contains("\"trainrunSections\"", StringComparison.Ordinal) || text.Contains("\"betriebspunktName\"", StringComparison.Ordinal);
    }

    public ReadResult Read(string path) => new NetzgrafikReader(NetzgrafikFile.Open(path)).Read();
}
