namespace Railtakt.Formats.Netzgrafik;

[Extension("netzgrafik", "The JSON export of SBB's Netzgrafik-Editor.")]
internal sealed class NetzgrafikFormat : IReadableFormat
{
    public bool Recognises(string path) => JsonFile.Mentions(path, "trainrunSections", "betriebspunktName");

    public ReadResult Read(string path) => new NetzgrafikReader(new(path)).Read();
}
