using System.Runtime.CompilerServices;

namespace Railtakt.Core.Editing;

/// <summary>Lets whoever runs a script hear of its plan edits, whose signatures have no room for that.</summary>
internal static class EditWatch
{
    private static readonly AsyncLocal<Action<Edit>?> Listener = new();

    public static T During<T>(Action<Edit> listener, Func<T> work)
    {
        var outer = Listener.Value;
        Listener.Value = listener;
        try
        {
            return work();
        }
        finally
        {
            Listener.Value = outer;
        }
    }

    public static Plan Told(Plan before, Plan after, (PointId At, Duration By)? stop = null, [CallerMemberName] string method = "")
    {
        Listener.Value?.Invoke(new(method, before, after, stop));
        return after;
    }
}

/// <summary>One call of a method of <see cref="PlanEditing"/>, with the stop that it lengthens, if it does.</summary>
internal sealed record Edit(string Method, Plan Before, Plan After, (PointId At, Duration By)? Stop);
