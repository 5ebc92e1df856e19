using Railtakt.Core.Input;

namespace Railtakt.Formats.Files;

/// <summary>A file, on its own or in an archive.</summary>
/// <param name="Name">For messages.</param>
/// <param name="Open">Opens it anew.</param>
internal sealed record Source(string Name, Func<Stream> Open)
{
    public static Source Of(string path) => new(path, () => TextFile.OpenBytes(path));
}
