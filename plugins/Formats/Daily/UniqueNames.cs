namespace Railtakt.Formats.Daily;

/// <summary>Hands out each name once, and numbers it after that.</summary>
internal sealed class UniqueNames
{
    private readonly Dictionary<string, int> _uses = [];

    public string For(string wanted)
    {
        var name = wanted;
        while (!_uses.TryAdd(name, 1))
        {
            name = $"{wanted} ({++_uses[wanted]})";
        }

        return name;
    }
}
