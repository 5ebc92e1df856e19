[assembly: AssemblyFixture(typeof(PrivateScriptCache))]

namespace Railtakt.Tests.Support;

/// <summary>Keeps the tests, and the programs they start, out of the user's own cache.</summary>
public sealed class PrivateScriptCache : IDisposable
{
    private readonly Workspace _files = new();

    public PrivateScriptCache() => Environment.SetEnvironmentVariable("RAILTAKT_CACHE", _files.Root);

    public void Dispose() => _files.Dispose();
}
