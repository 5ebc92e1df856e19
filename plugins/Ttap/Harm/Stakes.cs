namespace Railtakt.Ttap.Harm;

/// <summary>What each ride means to its passengers: the seconds that they would lose by their next best way.</summary>
internal sealed class Stakes(int rides)
{
    public double[] Load { get; } = new double[rides];

    /// <summary>For those who get on for it.</summary>
    public double[] Boarding { get; } = new double[rides];

    /// <summary>For those who stay on from the ride before.</summary>
    public double[] Seated { get; } = new double[rides];

    /// <summary>For those who change from one ride to another with little time to spare.</summary>
    public Dictionary<(int From, int To), (double Seconds, int Wait)> Changes { get; } = [];

    public void AddChange(int from, int to, double seconds, int wait) =>
        Changes[(from, to)] = (Changes.GetValueOrDefault((from, to)).Seconds + seconds, wait);

    public Stakes With(Stakes other)
    {
        for (var ride = 0; ride < Load.Length; ride++)
        {
            Load[ride] += other.Load[ride];
            Boarding[ride] += other.Boarding[ride];
            Seated[ride] += other.Seated[ride];
        }

        foreach (var ((from, to), (seconds, wait)) in other.Changes)
        {
            AddChange(from, to, seconds, wait);
        }

        return this;
    }
}
