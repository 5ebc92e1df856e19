using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using Railtakt.Core.Input;
using Railtakt.Engine.Scenarios;

namespace Railtakt.Engine.Results;

/// <summary>Hashes of what runs are made from. Each file is read once, so take them before a run, during which it may be edited.</summary>
internal sealed class InputHashes
{
    private readonly Dictionary<string, string> _known = [];

    public static string OfTexts(IEnumerable<string> texts) => Text(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\0', texts))));

    public string Of(string file)
    {
        if (!_known.TryGetValue(file, out var hash))
        {
            using var content = TextFile.OpenBytes(file);
            _known[file] = hash = Text(SHA256.HashData(content));
        }

        return hash;
    }

    public InputHashes With(Scenario scenario)
    {
        foreach (var file in scenario.InputFiles)
        {
            Of(file);
        }

        return this;
    }

    /// <summary>By each file's path from the scenario.</summary>
    public JsonObject Listed(Scenario scenario)
    {
        var folder = Path.GetDirectoryName(Path.GetFullPath(scenario.Path)) ?? ".";
        return new(scenario.InputFiles.Select(file => KeyValuePair.Create(Path.GetRelativePath(folder, file).Replace('\\', '/'), (JsonNode?)Of(file))).DistinctBy(entry => entry.Key));
    }

    /// <summary>The scenario counts by its values, so that a comment or a value that is overridden changes nothing.</summary>
    public string Fingerprint(Scenario scenario) => OfTexts([scenario.Values, .. scenario.InputFiles.Where(file => file != scenario.Path).Select(Of)]);

    private static string Text(byte[] hash) => "sha256:" + Convert.ToHexStringLower(hash);
}
