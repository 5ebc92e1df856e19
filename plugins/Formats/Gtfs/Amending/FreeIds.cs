namespace Railtakt.Formats.Gtfs.Amending;

internal static class FreeIds
{
    /// <summary>The wanted id, with a number after it if it is taken. From then on it is.</summary>
    public static string Take(string wanted, HashSet<string> taken)
    {
        var id = wanted;
        for (var number = 2; !taken.Add(id); number++)
        {
            id = $"{wanted}_{number}";
        }

        return id;
    }
}
