namespace Railtakt.DelayManagement.Dispatch;

/// <summary>How long a search goes on, within its time.</summary>
/// <param name="Attempts">At a first schedule.</param>
/// <param name="Patience">Rounds in a row without gain.</param>
/// <param name="Heat">A round's first temperature, as a share of what a train loses to the others on average.</param>
internal readonly record struct Effort(int Attempts, int Patience, double Heat)
{
    public static Effort None => new(1, 0, 0);

    public static Effort Brief => new(20, 1, 0.1);

    public static Effort Full => new(int.MaxValue, 9, 1);
}
