using Railtakt.Core.Periodic;
using Railtakt.Core.Periodic.Building;

namespace Railtakt.Spot.Fitting;

/// <summary>While it is annealed a timetable drifts as a whole, and a line's trains trade places. Undoing both leaves only the changes that mean something.</summary>
internal sealed class Alignment(TimetableNetwork network)
{
    private readonly PeriodicProblem _problem = network.Problem;
    private readonly int[] _ideal = network.TimesIn(network.Plan);

    public int[] NearestToIdeal(int[] times) => Renamed(Shifted(Renamed(Shifted(times))));

    private int Distance(int one, int other) => Math.Min(_problem.Wrap(one - other), _problem.Wrap(other - one));

    private int[] Shifted(int[] times)
    {
        var drifts = times.Zip(_ideal).CountBy(time => _problem.Wrap(time.First - time.Second)).ToList();
        var drift = drifts.MinBy(one => drifts.Sum(other => (long)other.Value * Distance(one.Key, other.Key))).Key;
        return Array.ConvertAll(times, time => _problem.Wrap(time - drift));
    }

    private int[] Renamed(int[] times)
    {
        var turning = network.Plan.Turnarounds.SelectMany(turnaround => new[] { turnaround.Arriving, turnaround.Departing }).ToHashSet();
        foreach (var line in network.Plan.Repetitions().Where(line => !line.Exists(train => turning.Contains(train.Id))))
        {
            var (firsts, length) = (line.ConvertAll(train => network.EventOf(new(train.Id, 0, IsArrival: false))), (2 * line[0].Calls.Length) - 2);
            var byTime = firsts.OrderBy(first => times[first]).ToList();
            var turn = Enumerable.Range(0, firsts.Count).MinBy(turn => firsts.Select((first, place) => Distance(times[byTime[(place + turn) % firsts.Count]], _ideal[first])).Sum());
            var renamed = (int[])times.Clone();
            foreach (var (place, first) in firsts.Index())
            {
                Array.Copy(times, byTime[(place + turn) % firsts.Count], renamed, first, length);
            }

            // Wishes and ranges belong to a train's name.
            times = !renamed.AsSpan().SequenceEqual(times) && _problem.Holds(renamed) ? renamed : times;
        }

        return times;
    }
}
