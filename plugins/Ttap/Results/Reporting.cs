using Railtakt.Ttap.Building;
using Railtakt.Ttap.Turnarounds;

namespace Railtakt.Ttap.Results;

/// <summary>Turns a solution into what the user gets: the plan, its figures and the table of changes.</summary>
internal static class Reporting
{
    public static StepResult ResultOf(Solution solution, TtapOptions options)
    {
        if (solution.Schedule is not { } schedule)
        {
            return new(solution.Status, null)
            {
                Notes = solution.Status == Status.Infeasible ? ["The operating rules cannot all hold, whatever is delayed or cancelled."] : [],
            };
        }

        var (planned, trains) = (solution.Network.Plan, solution.Trains());
        var links = solution.RunningLinks().ToList();
        var plan = planned with
        {
            Trains = [.. trains.OfType<Train>()],
            Turnarounds = [.. links.Select(link => link.Turnaround)],
            Adjustment = new(planned, options.MaxDelay, options.ExistingConflicts),
        };
        var assumed = AssumedSidings(plan);
        var changes = Changes.Of(solution, schedule, trains);
        var loose = Pairing.Loose(planned, solution.Stretches, trains, links).ToList();
        var unpaired = loose.Sum(ends => ends.Arriving.Length + ends.Departing.Length);
        return new(solution.Status, WithSidings(plan, assumed))
        {
            Objective = solution.Cost,
            Bound = solution.Bound,
            Tables = [Change.Tabulate(changes)],
            Figures = [.. Figures.Of(solution, plan, trains, changes, unpaired), .. solution.Figures],
            Notes = [.. links.Where(link => link.IsPlannedTooShort).Select(link => TooShort(link, planned)), .. loose.SelectMany(Unpaired), .. assumed.Count == 0 ? [] : new[] { $"Assumes a siding at {string.Join(", ", assumed)}; the result's points.csv has them." }],
        };
    }

    private static string TooShort(Link link, Plan plan) =>
        $"{link.Turnaround.Arriving} is planned to turn into {link.Turnaround.Departing} in {link.Wait - plan.Period}, less than min_turnaround. It gets no less, and holds its platform as for {link.Wait}.";

    // Someone must find or stable these trains' vehicles.
    private static IEnumerable<string> Unpaired(TurningTrains ends)
    {
        if (!ends.Arriving.IsEmpty)
        {
            yield return $"At {ends.Point.Id}, no train leaves with the vehicles of {string.Join(", ", ends.Arriving.Select(train => train.Id))}.";
        }

        if (!ends.Departing.IsEmpty)
        {
            yield return $"At {ends.Point.Id}, no train arrives to form {string.Join(", ", ends.Departing.Select(train => train.Id))}.";
        }
    }

    private static List<PointId> AssumedSidings(Plan plan)
    {
        var ends = plan.Trains.ToDictionary(train => train.Id, train => train.Calls[^1].Point);
        var planned = plan.Adjustment?.Planned.Turnarounds.Where(turnaround => turnaround.Shunted).Select(turnaround => turnaround.Arriving).ToHashSet() ?? [];
        var originals = plan.Trains.ToDictionary(train => train.Id, train => train.Original ?? train.Id);
        return [.. plan.Turnarounds.Where(turn => turn.Shunted && !planned.Contains(originals[turn.Arriving])).Select(turn => ends[turn.Arriving]).Distinct().Where(point => !plan.Infrastructure[point].HasSiding)];
    }

    private static Plan WithSidings(Plan plan, List<PointId> points) => points.Count == 0 ? plan : plan with
    {
        Infrastructure = new(plan.Infrastructure.Points.Select(point => points.Contains(point.Id) ? point with { HasSiding = true } : point), plan.Infrastructure.Sections),
    };
}
