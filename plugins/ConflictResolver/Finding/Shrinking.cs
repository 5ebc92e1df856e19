using Railtakt.ConflictResolver.Model;
using Railtakt.Periodic;

namespace Railtakt.ConflictResolver.Finding;

/// <summary>A part that has no timetable.</summary>
/// <param name="Part">Its activities and holds.</param>
/// <param name="IsMinimal">False if time ran out before each of them was shown to be needed.</param>
internal sealed record Clash(Part Part, bool IsMinimal);

/// <summary>Makes an infeasible part minimal by deletion: in ever smaller blocks, whatever it stays infeasible without is left out.</summary>
internal sealed class Shrinking(Instance instance, Func<int, PeriodicActivity> bounds, Solving solving)
{
    private const double SecondsPerTest = 2;

    public Clash Minimal(Part part)
    {
        if (ImpossibleCycles.In(instance.Problem(new(part.Activities, []), bounds)) is [var cycle, ..])
        {
            return new(new(cycle.Select(place => part.Activities[place]), []), IsMinimal: true);
        }

        // Holds go by negative numbers. What a planner can act on is tried last, so that it is what remains.
        var rest = Trimmed([.. part.Holds.Select(hold => ~hold), .. part.Activities.OrderByDescending(place => bounds(place).Span)]);
        var (needed, isMinimal) = (new HashSet<int>(), true);
        for (var block = Math.Max(rest.Count / 2, 1); !solving.IsOver; block = (block + 1) / 2)
        {
            foreach (var chunk in rest.Chunk(block).ToList())
            {
                var tried = chunk.Intersect(rest).Except(needed).ToList();
                if (tried.Count == 0 || solving.IsOver)
                {
                    continue;
                }

                var without = Trimmed([.. rest.Except(tried)]);
                var isFeasible = solving.IsFeasible(instance.Problem(PartOf(without), bounds), block == 1 ? SecondsPerTest : SecondsPerTest / 4, out _);
                rest = isFeasible == false ? without : rest;
                isMinimal &= isFeasible is not null || block > 1;
                needed.UnionWith(isFeasible == true && tried.Count == 1 ? InSeries(tried[0], rest) : []);
            }

            if (block == 1)
            {
                break;
            }
        }

        return new(PartOf(rest), isMinimal && !solving.IsOver);
    }

    private static Part PartOf(List<int> members) => new(members.Where(member => member >= 0), members.Where(member => member < 0).Select(hold => ~hold));

    // An activity whose event nothing else touches can always hold, unless its own bounds contradict each other.
    private List<int> Trimmed(List<int> members)
    {
        while (true)
        {
            var degrees = members.SelectMany(Ends).CountBy(at => at).ToDictionary();
            if (members.RemoveAll(member => member >= 0 && bounds(member).Span >= 0 && Ends(member).Any(at => degrees[at] == 1)) == 0)
            {
                return members;
            }
        }
    }

    // Along events that only two activities touch, either all are needed or none.
    private HashSet<int> InSeries(int needed, List<int> members)
    {
        var joints = members.SelectMany(member => Ends(member).Select(at => (at, member))).GroupBy(end => end.at, end => end.member).Where(joint => joint.Count() == 2 && joint.All(member => member >= 0)).ToList();
        HashSet<int> series = [needed];
        for (var count = 0; count < series.Count;)
        {
            count = series.Count;
            series.UnionWith([.. joints.Where(series.Overlaps).SelectMany(joint => joint)]);
        }

        return series;
    }

    private int[] Ends(int member) => (member >= 0 ? member : instance.Holds[~member].Hold.Activity) is { } place
        ? instance.Original[place].Ends()
        : [instance.Holds[~member].Hold.Event];
}
