namespace Railtakt;

/// <summary>An option that names a file, relative to the scenario. The host checks that it exists, and records its hash in the result.</summary>
/// <param name="Path">The path from the current folder.</param>
public sealed record InputFile(string Path);
