using Railtakt.Core.Input;
using Railtakt.Host.Plugins;

namespace Railtakt.Host.Scenarios;

/// <summary>Hands a path to the format that recognises it.</summary>
internal static class NetworkReading
{
    public static IReadableFormat? FormatOf(string path, Catalog catalog)
    {
        try
        {
            return Readable(catalog).FirstOrDefault(format => format.Recognises(path));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException(new(path), $"cannot be read: {error.Message.TrimEnd('.')}", "Name a file that you may read.");
        }
    }

    public static ReadResult Read(string path, SourceLocation namedAt, Catalog catalog) => !Path.Exists(path)
        ? throw TextFile.NotFound(namedAt, path)
        : FormatOf(path, catalog)?.Read(path) ?? throw new BadInputException(
            namedAt,
            $"\"{path}\" is not a network in a known format",
            $"Name a folder with points.csv, sections.csv, trains.csv and timetable.csv. The formats are {string.Join(", ", Readable(catalog).Select(ExtensionAttribute.NameOf))}.");

    private static IEnumerable<IReadableFormat> Readable(Catalog catalog) =>
        catalog.OfKind(typeof(IFormat)).Select(format => format.CreateWithDefaults()).OfType<IReadableFormat>();
}
