using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Railtakt.Core.Input;

namespace Railtakt.Formats.Netzgrafik;

/// <summary>A parsed export that can say on which line an entry stands.</summary>
internal sealed partial class NetzgrafikFile
{
    public const string ExportAgain = "Correct it, or export the network again from the Netzgrafik-Editor.";

    private readonly byte[] _json;

    private NetzgrafikFile(string path, byte[] json, Document document) => (Path, _json, Document) = (path, json, document);

    public string Path { get; }

    public Document Document { get; }

    public static NetzgrafikFile Open(string path)
    {
        var json = Encoding.UTF8.GetBytes(TextFile.Read(path));
        try
        {
            var document = JsonSerializer.Deserialize(json, DocumentJson.Default.Document);
            return document is null || HasNullEntry(document)
                ? throw new BadInputException(new(path), "a list has null for an entry", ExportAgain)
                : new(path, json, document);
        }
        catch (JsonException error)
        {
            var reason = MissingProperties().Match(error.Message) is { Success: true } missing ? $"lacks {missing.Groups[1].Value}"
                : error.InnerException is JsonException ? "is not well-formed JSON"
                : "is not the kind of value that belongs there";
            throw new BadInputException(new(path, (int?)error.LineNumber + 1), $"{error.Path} {reason}", ExportAgain);
        }
    }

    /// <summary>Where the entry at <paramref name="index"/> of a top-level list starts.</summary>
    public SourceLocation Locate(string list, int index)
    {
        var reader = new Utf8JsonReader(_json);
        while (reader.Read() && !(reader is { TokenType: JsonTokenType.PropertyName, CurrentDepth: 1 } && reader.ValueTextEquals(list)))
        {
        }

        reader.Read();
        for (var skipped = 0; reader.Read() && skipped < index; skipped++)
        {
            reader.Skip();
        }

        return new(Path, 1 + _json.AsSpan(0, (int)reader.TokenStartIndex).Count((byte)'\n'));
    }

    // Nullable annotations are enforced on properties, but not on the entries of lists.
    private static bool HasNullEntry(Document document)
    {
        IEnumerable<IEnumerable<object?>> lists =
            [document.Nodes, document.TrainrunSections, document.Trainruns, document.Metadata.TrainrunCategories, document.Metadata.TrainrunFrequencies];
        return lists.Any(list => list.Contains(null))
            || document.Nodes.Any(node => node.Ports.Contains<object?>(null) || node.Transitions.Contains<object?>(null));
    }

    [GeneratedRegex("missing required properties.*?: (.*?)\\.( Path|$)")]
    private static partial Regex MissingProperties();
}
