namespace Railtakt.DelayManagement.Dispatch;

/// <summary>
/// A time with a rank within its second, packed into one number. Every arc leads to a later moment, even one that takes no
/// time, so moments in order are a sequence in which no train waits for a later one: there is no deadlock.
/// </summary>
internal static class Moment
{
    public const long None = long.MinValue;
    public const long Last = long.MaxValue;

    private const int RankBits = 20;

    public static long At(long time) => time << RankBits;

    public static long Time(long moment) => moment >> RankBits;

    public static long After(long moment, long duration) => duration == 0 ? moment + 1 : At(Time(moment) + duration);
}
