namespace Railtakt.Formats.Tracks;

/// <summary>How quickly trains are known to get over each section, and so whether another can have gone that way.</summary>
internal sealed class Paces(Func<int, int, double> length, bool isInKm)
{
    private const int SecondsLostPerStop = 90;

    // An express may need much less than the trains so far suggest, but only at a speed that lines with halts allow.
    private const double LeastShare = 0.5;
    private const double LeastShareWhenFast = 0.8;
    private const double FastKmPerHour = 135;

    private readonly Dictionary<(int, int), double> _seconds = [];

    public void Learn(List<int> way, int seconds)
    {
        var total = Length(way);
        foreach (var (one, next) in way.Zip(way.Skip(1)))
        {
            var share = WithoutStop(seconds) * length(one, next) / total;
            _seconds[Railway.Pair(one, next)] = Math.Min(_seconds.GetValueOrDefault(Railway.Pair(one, next), double.MaxValue), share);
        }
    }

    /// <summary>Without a stop at either end; null if no train is known there.</summary>
    public double? Seconds(int one, int other) => _seconds.TryGetValue(Railway.Pair(one, other), out var seconds) ? seconds : null;

    public bool Allows(List<int> way, int seconds)
    {
        var own = WithoutStop(seconds);
        var total = Length(way);
        var known = way.Zip(way.Skip(1), (one, next) => Seconds(one, next) ?? own * length(one, next) / total).Sum();
        var isFast = isInKm && 3600 * total > FastKmPerHour * (seconds + SecondsLostPerStop);
        return isFast ? own >= LeastShareWhenFast * known : own + SecondsLostPerStop >= LeastShare * known;
    }

    private static double WithoutStop(int seconds) => Math.Max(seconds - SecondsLostPerStop, seconds / 2.0);

    private double Length(List<int> way) => way.Zip(way.Skip(1), length).Sum();
}
