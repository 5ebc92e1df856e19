using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using System.Text.RegularExpressions;
using Railtakt.Core.Input;

namespace Railtakt.Formats.Files;

/// <summary>A JSON file that can say on which line an entry stands.</summary>
internal sealed partial class JsonFile(string path)
{
    private readonly byte[] _json = Encoding.UTF8.GetBytes(TextFile.Read(path));

    /// <summary>Whether the file holds an object with one of these keys in it, even if it is faulty.</summary>
    public static bool Mentions(string path, params string[] keys) =>
        TextFile.Start(path).TrimStart().StartsWith('{') && TextFile.Read(path) is var text && keys.Any(key => text.Contains($"\"{key}\"", StringComparison.Ordinal));

    public T Read<T>(JsonTypeInfo<T> type, string remedy)
    {
        try
        {
            return JsonSerializer.Deserialize(_json, type) ?? throw new BadInputException(new(path), "the file holds only null", remedy);
        }
        catch (JsonException error)
        {
            var reason = MissingProperties().Match(error.Message) is { Success: true } missing ? $"lacks {missing.Groups[1].Value}"
                : error.InnerException is JsonException ? "is not well-formed JSON"
                : error.Message.Contains("could not be mapped", StringComparison.Ordinal) ? "is no key of this format"
                : "is not the kind of value that belongs there";
            throw new BadInputException(new(path, (int?)error.LineNumber + 1), $"{error.Path} {reason}", remedy);
        }
    }

    /// <summary>Where an entry of a top-level list starts. Further indices go into lists within it.</summary>
    public SourceLocation Locate(string list, params int[] indices)
    {
        var reader = new Utf8JsonReader(_json);
        while (reader.Read() && !(reader is { TokenType: JsonTokenType.PropertyName, CurrentDepth: 1 } && reader.ValueTextEquals(list)))
        {
        }

        reader.Read();
        foreach (var index in indices)
        {
            for (var skipped = 0; reader.Read() && skipped < index; skipped++)
            {
                reader.Skip();
            }
        }

        return new(path, 1 + _json.AsSpan(0, (int)reader.TokenStartIndex).Count((byte)'\n'));
    }

    [GeneratedRegex("missing required properties.*?: (.*?)\\.( Path|$)")]
    private static partial Regex MissingProperties();
}
