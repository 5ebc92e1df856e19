using System.Globalization;

namespace Railtakt.Engine.Running;

/// <summary>The command line has no culture. Another program may, and its decimal comma must not reach the tables.</summary>
internal static class Invariantly
{
    /// <summary>The tasks and threads that the work starts inherit the culture; no others do.</summary>
    public static T Do<T>(Func<T> work)
    {
        var callers = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            return work();
        }
        finally
        {
            CultureInfo.CurrentCulture = callers;
        }
    }
}
