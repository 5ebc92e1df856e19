namespace Railtakt.Engine.Results;

/// <summary>Windows renames no folder with an open file in it, and its virus scanners open new files for a moment.</summary>
internal static class Renaming
{
    private const int PauseMilliseconds = 100;

    private static readonly int Attempts = OperatingSystem.IsWindows() ? 10 : 1;

    /// <summary>Moves a file or a folder.</summary>
    public static void Patiently(string source, string target)
    {
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                Directory.Move(source, target);
                return;
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException && attempt < Attempts)
            {
                Thread.Sleep(PauseMilliseconds);
            }
        }
    }
}
