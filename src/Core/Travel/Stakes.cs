using System.Runtime.CompilerServices;

namespace Railtakt.Core.Travel;

/// <summary>Those who change from a ride to another with little time to spare.</summary>
/// <param name="To">The other ride.</param>
/// <param name="Wait">The seconds between the two.</param>
/// <param name="Seconds">What they lose if they miss it.</param>
internal record struct TightChange(int To, int Wait, double Seconds);

/// <summary>What each ride means to its passengers: the seconds that they would lose by their next best way.</summary>
internal sealed class Stakes(int rides, int points)
{
    public double[] Load { get; } = new double[rides];

    /// <summary>By point, those who go on by road from there.</summary>
    public double[] ByRoad { get; } = new double[points];

    /// <summary>For those who get on for it.</summary>
    public double[] Boarding { get; } = new double[rides];

    /// <summary>For those who stay on from the ride before.</summary>
    public double[] Seated { get; } = new double[rides];

    /// <summary>By the ride that they come with, in no order. Each has only a few.</summary>
    public TightChange[][] Changes { get; } = [.. Enumerable.Repeat(Array.Empty<TightChange>(), rides)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddChange(int from, TightChange change)
    {
        foreach (ref var known in Changes[from].AsSpan())
        {
            if (known.To == change.To)
            {
                known.Seconds += change.Seconds;
                return;
            }
        }

        Changes[from] = [.. Changes[from], change];
    }

    public Stakes With(Stakes other)
    {
        for (var ride = 0; ride < Load.Length; ride++)
        {
            Load[ride] += other.Load[ride];
            Boarding[ride] += other.Boarding[ride];
            Seated[ride] += other.Seated[ride];
            foreach (var change in other.Changes[ride])
            {
                AddChange(ride, change);
            }
        }

        for (var point = 0; point < ByRoad.Length; point++)
        {
            ByRoad[point] += other.ByRoad[point];
        }

        return this;
    }
}
