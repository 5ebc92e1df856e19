using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Railtakt.Host;

/// <summary>Standard output for the summary, standard error for everything else.</summary>
internal sealed partial record Terminal(TextWriter Out, TextWriter Error, bool IsLive = false)
{
    private static readonly JsonSerializerOptions Readable = new() { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static string Format(JsonNode json) => json.ToJsonString(Readable);

    public void Print(string line) => Out.WriteLine(Harmless(line));

    public void Print(JsonNode json) => Out.WriteLine(Format(json));

    public void Tell(string line) => Error.WriteLine(Harmless(line));

    /// <summary>Moves below a live display that will not get to tidy up, and shows the cursor again.</summary>
    public void AbandonLiveLine() => Error.Write(IsLive ? "\n\e[?25h" : "");

    // Lines quote users' text, which must not be able to steer the terminal.
    private static string Harmless(string line) => ControlCharacters().Replace(line, match => $"\\u{(int)match.Value[0]:x4}");

    [GeneratedRegex(@"\p{Cc}")]
    private static partial Regex ControlCharacters();
}
