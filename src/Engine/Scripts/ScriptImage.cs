namespace Railtakt.Engine.Scripts;

/// <summary>A compiled script, with the hash of each file it loads, by path from the script's folder.</summary>
internal sealed record ScriptImage(byte[] Assembly, IReadOnlyDictionary<string, string> Loads, ScriptFacts Facts);
