namespace Railtakt.ConflictResolver.Model;

/// <summary>Some of an instance's activities and platform holds, by their places.</summary>
internal sealed class Part(IEnumerable<int> activities, IEnumerable<int> holds)
{
    public ImmutableArray<int> Activities { get; } = [.. activities.Distinct().Order()];

    public ImmutableArray<int> Holds { get; } = [.. holds.Distinct().Order()];

    public int Size => Activities.Length + Holds.Length;

    public static Part Union(IReadOnlyCollection<Part> parts) => new(parts.SelectMany(part => part.Activities), parts.SelectMany(part => part.Holds));

    public bool Covers(Part other) => !other.Activities.Except(Activities).Any() && !other.Holds.Except(Holds).Any();
}
