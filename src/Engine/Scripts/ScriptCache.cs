using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Railtakt.Core.Checking;
using Railtakt.Core.Input;

namespace Railtakt.Engine.Scripts;

/// <summary>Compiled scripts on disk, by content. A cache that cannot be read or written only costs the time to compile.</summary>
internal static class ScriptCache
{
    public static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    public static ScriptImage GetOrCompile(ScriptSource source, ScriptKind kind)
    {
        // The host's own build stands for the compiler's version and settings.
        var builds = string.Join(' ', new[] { typeof(Plan), typeof(Checker), typeof(ScriptCache) }.Select(type => type.Module.ModuleVersionId));
        var file = Path.Combine(CacheFolder.For("scripts"), Hash($"{builds} {Environment.Version.Major} {kind.Result}\n{source.Code}"));
        if (Read(file, source.Folder) is { } cached)
        {
            return cached;
        }

        var image = ScriptCompiler.Compile(source, kind);
        Write(file, image);
        return image;
    }

    // Lines of text: a checksum of the rest, the assembly, its facts, then a hash and a path for each loaded file.
    private static ScriptImage? Read(string file, string scriptFolder)
    {
        try
        {
            if (!File.Exists(file) || File.ReadAllText(file).Split('\n', 2) is not [var checksum, var content] || checksum != Hash(content))
            {
                return null;
            }

            var lines = content.Split('\n');
            var loads = lines.Skip(2).Select(line => line.Split(' ', 2)).ToDictionary(parts => parts[1], parts => parts[0]);
            var isCurrent = loads.All(load => Hash(TextFile.Read(Path.Combine(scriptFolder, load.Key))) == load.Value);
            return isCurrent && JsonSerializer.Deserialize(lines[1], ScriptFactsJson.Default.ScriptFacts) is { } facts
                ? new(Convert.FromBase64String(lines[0]), loads, facts)
                : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or BadInputException)
        {
            return null;
        }
    }

    private static void Write(string file, ScriptImage image)
    {
        var loads = image.Loads.Select(load => $"{load.Value} {load.Key}");
        var facts = JsonSerializer.Serialize(image.Facts, ScriptFactsJson.Default.ScriptFacts);
        var content = string.Join('\n', loads.Prepend(facts).Prepend(Convert.ToBase64String(image.Assembly)));
        CacheFolder.Store(file, Encoding.UTF8.GetBytes($"{Hash(content)}\n{content}"));
    }
}
