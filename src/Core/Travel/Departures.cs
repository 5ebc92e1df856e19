using System.Numerics;
using System.Runtime.CompilerServices;

namespace Railtakt.Core.Travel;

/// <summary>By ride, what those do who are on the platform in time for it: which they take, and how long the next best would be.</summary>
internal sealed class Departures(Journeys journeys, bool[]? isLost)
{
    private readonly Ride[] _rides = journeys.Rides.All;
    private readonly Vector<int>[] _taken = new Vector<int>[journeys.Rides.All.Length];
    private readonly Vector<float>[] _second = new Vector<float>[journeys.Rides.All.Length];

    /// <summary>For the journeys' present destinations.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Choose()
    {
        // The second pass brings in the departures of the next period.
        var passes = journeys.Rides.Period is null ? 1 : 2;
        for (var pass = 0; pass < passes; pass++)
        {
            for (var ride = _rides.Length - 1; ride >= 0; ride--)
            {
                var own = Marked(ride);
                var later = _rides[ride].Later;
                _taken[ride] = later == Rides.None ? own : Vector.ConditionalSelect(Takes(ride), own, _taken[later]);
            }
        }

        Array.Fill(_second, Journeys.Far);
        for (var pass = 0; pass < passes; pass++)
        {
            for (var ride = _rides.Length - 1; ride >= 0; ride--)
            {
                var later = _rides[ride].Later;
                var after = later == Rides.None ? Journeys.Far : new Vector<float>(_rides[ride].Gap) + BestBut(_taken[ride], later);
                _second[ride] = Vector.ConditionalSelect(Takes(ride), after, Vector.MinNative(journeys.OnBoard[ride], after));
            }
        }
    }

    /// <summary>The lanes that wait for no later one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<int> Takes(int ride) => Vector.LessThanOrEqual(journeys.OnBoard[ride], journeys.AtPlatform[ride] + Journeys.Tie);

    public int Taken(int first, int lane) => Math.Max(_taken[first][lane], ~_taken[first][lane]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<int> TakesLost(int first) => Vector.LessThan(_taken[first], Vector<int>.Zero);

    /// <summary>From the departure of the first, without the one that is taken.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<float> Second(int first) => _second[first];

    /// <summary>From the departure of the first, without a given one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<float> BestBut(int excluded, int first) => BestBut(Marked(excluded), first);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsLost(int ride) => isLost is not null && isLost[ride];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> BestBut(Vector<int> excluded, int first) =>
        Vector.ConditionalSelect(Vector.Equals(_taken[first], excluded), _second[first], journeys.AtPlatform[first]);

    // A lost ride goes by the complement of its number, so that one comparison finds the lanes that take one.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<int> Marked(int ride) => new(IsLost(ride) ? ~ride : ride);
}
