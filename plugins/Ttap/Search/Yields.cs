namespace Railtakt.Ttap.Search;

/// <summary>The time that each job has taken, and what the incumbent has lately gained by it.</summary>
internal sealed class Yields
{
    // What a job did so many of its seconds ago counts for about a third.
    private const double MemorySeconds = 0.3;

    // No way of improving is given up, as each finds what the others cannot.
    private const double LeastShare = 0.25;

    private const double NotableShareOfGap = 0.01;

    private readonly double[] _seconds = new double[Enum.GetValues<Job>().Length];
    private readonly double[] _rates = new double[Enum.GetValues<Job>().Length];

    public double TotalSeconds => _seconds.Sum();

    /// <summary>How long the jobs that improve have gone without a notable gain.</summary>
    public double StaleSeconds { get; private set; }

    /// <summary>How many attempts to improve have failed in a row.</summary>
    public int IdleAttempts { get; set; }

    public double SecondsOn(Job job) => _seconds[(int)job];

    public void NoteTime(Job job, double seconds) => _seconds[(int)job] += seconds;

    public void NoteGain(Job job, double gain, double gap, double seconds)
    {
        var kept = Math.Exp(-seconds / MemorySeconds);
        _rates[(int)job] = (kept * _rates[(int)job]) + ((1 - kept) * gain / Math.Max(seconds, 1e-9));
        StaleSeconds = gain > NotableShareOfGap * gap ? 0 : StaleSeconds + seconds;
    }

    /// <summary>1 for the job that gains most, and less for the others.</summary>
    public double ShareOf(Job job) => _rates.Max() is > 0 and var best ? Math.Max(_rates[(int)job] / best, LeastShare) : 1;
}
