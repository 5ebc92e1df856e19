using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Railtakt.Engine;

namespace Railtakt.Host;

/// <summary>Standard output for the summary, standard error for everything else.</summary>
internal sealed partial record Terminal(TextWriter Out, TextWriter Error, bool IsLive = false)
{
    public void Print(string line) => Out.WriteLine(Harmless(line));

    public void Print(JsonNode json) => Out.WriteLine(JsonText.Of(json));

    public void Tell(string line) => Error.WriteLine(Harmless(line));

    /// <summary>Moves below a live display that will not get to tidy up, and shows the cursor again.</summary>
    public void AbandonLiveLine() => Error.Write(IsLive ? "\n\e[?25h" : "");

    // Lines quote users' text, which must not be able to steer the terminal.
    private static string Harmless(string line) => ControlCharacters().Replace(line, match => $"\\u{(int)match.Value[0]:x4}");

    [GeneratedRegex(@"\p{Cc}")]
    private static partial Regex ControlCharacters();
}
