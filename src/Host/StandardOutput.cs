using System.Runtime.InteropServices;
using System.Text;

namespace Railtakt.Host;

/// <summary>Keeps standard output for the summary: whatever a script, a plugin or a native solver prints goes to standard error.</summary>
internal static partial class StandardOutput
{
    private const int Output = 1;
    private const int Error = 2;

    /// <summary>Returns the only writer that still reaches it.</summary>
    public static TextWriter Reserve()
    {
        var encoding = Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        var reserved = Console.Out;
        if (!OperatingSystem.IsWindows() && Console.IsOutputRedirected)
        {
            // The console's stream has its own copy of the descriptor, so it still reaches the old place.
            reserved = new StreamWriter(Console.OpenStandardOutput(), encoding) { AutoFlush = true };
            _ = Redirect(Error, Output);
        }

        Console.SetOut(Console.Error);
        return reserved;
    }

    [LibraryImport("libc", EntryPoint = "dup2")]
    private static partial int Redirect(int to, int descriptor);
}
