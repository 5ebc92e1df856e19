using System.Runtime.InteropServices;
using System.Text;

namespace Railtakt.Host;

/// <summary>Keeps standard output for the summary: whatever a script, a plugin or a native solver prints goes to standard error.</summary>
internal static partial class StandardOutput
{
    private const int Output = 1;
    private const int Error = 2;
    private const int WindowsOutput = -11;

    /// <summary>Returns the only writer that still reaches it.</summary>
    public static TextWriter Reserve()
    {
        if (OperatingSystem.IsWindows())
        {
            // There the encoding is the console window's, and would outlast the program.
            var shells = GetConsoleOutputCP();
            AppDomain.CurrentDomain.ProcessExit += (_, _) => _ = SetConsoleOutputCP(shells);
        }

        var encoding = Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        var reserved = Console.Out;
        if (Console.IsOutputRedirected)
        {
            reserved = new StreamWriter(OperatingSystem.IsWindows() ? DetachOnWindows() : Detach(), encoding) { AutoFlush = true };
        }

        Console.SetOut(Console.Error);
        return reserved;
    }

    // The console's stream has its own copy of the descriptor, so it still reaches the old place.
    private static Stream Detach()
    {
        var stream = Console.OpenStandardOutput();
        _ = Redirect(Error, Output);
        return stream;
    }

    // Here it has none, and the solvers' C library closes the handle that it replaces.
    private static Stream DetachOnWindows()
    {
        if (HandleOf(Output) < 0 || HandleOf(Error) < 0)
        {
            return Console.OpenStandardOutput();
        }

        _ = SetStdHandle(WindowsOutput, HandleOf(Duplicate(Output)));
        var stream = Console.OpenStandardOutput();
        _ = RedirectOnWindows(Error, Output);
        _ = SetStdHandle(WindowsOutput, HandleOf(Output));
        return stream;
    }

    [LibraryImport("libc", EntryPoint = "dup2")]
    private static partial int Redirect(int to, int descriptor);

    [LibraryImport("ucrtbase", EntryPoint = "_dup2")]
    private static partial int RedirectOnWindows(int to, int descriptor);

    [LibraryImport("ucrtbase", EntryPoint = "_dup")]
    private static partial int Duplicate(int descriptor);

    [LibraryImport("ucrtbase", EntryPoint = "_get_osfhandle")]
    private static partial nint HandleOf(int descriptor);

    [LibraryImport("kernel32")]
    private static partial int SetStdHandle(int which, nint handle);

    [LibraryImport("kernel32")]
    private static partial uint GetConsoleOutputCP();

    [LibraryImport("kernel32")]
    private static partial int SetConsoleOutputCP(uint codePage);
}
