using Railtakt.Core.Checking;

namespace Railtakt.Ttap.Freight;

/// <summary>
/// The k shortest open routes (Bešinović et al. 2020, procedure 1). A reversal counts as the distance that could be run in its time,
/// or all k might be ones that nobody would take.
/// </summary>
internal sealed class RouteFinder(Plan plan, FreightOptions options, Reversals reversals, Availability open)
{
    private const int MostPartialRoutes = 200_000;

    public List<ImmutableArray<PointId>> Find(Train train)
    {
        var (origin, destination, via) = (train.Calls[0].Point, train.Calls[^1].Point, options.ViaFor(train).ToList());
        var (routes, remaining) = (new List<ImmutableArray<PointId>>(), DistancesTo(destination, via));
        var partial = new PriorityQueue<(ImmutableStack<Step> Steps, double Length), double>();
        foreach (var next in IsClosed(origin) || IsClosed(destination) ? [] : Onward(origin))
        {
            Extend([], new(origin, next, Passed(via, Passed(via, 0, origin), next)), LengthOf(origin, next));
        }

        // With exact distances to go, complete routes come out shortest first.
        for (var tried = 0; routes.Count < options.Routes && tried < MostPartialRoutes && partial.TryDequeue(out var route, out _); tried++)
        {
            var last = route.Steps.Peek();
            if (last.To == destination && last.ViaPassed == via.Count)
            {
                routes.Add([origin, .. route.Steps.Reverse().Select(step => step.To)]);
                continue;
            }

            // Back at a point it has left, a train has gained nothing, unless it has turned round or passed a via-point since.
            foreach (var next in Onward(last.To).Where(next => !route.Steps.Any(step => step.From == last.To && step.To == next && step.ViaPassed == last.ViaPassed)))
            {
                Extend(route.Steps, new(last.To, next, Passed(via, last.ViaPassed, next)), route.Length + Through(last.From, last.To, next));
            }
        }

        return routes;

        void Extend(ImmutableStack<Step> steps, Step step, double length)
        {
            if (double.IsFinite(length) && remaining.TryGetValue(step, out var toGo))
            {
                partial.Enqueue((steps.Push(step), length), length + toGo);
            }
        }
    }

    private static int Passed(List<PointId> via, int passed, PointId point) => passed < via.Count && via[passed] == point ? Passed(via, passed + 1, point) : passed;

    private Dictionary<Step, double> DistancesTo(PointId destination, List<PointId> via)
    {
        var (distances, queue) = (new Dictionary<Step, double>(), new PriorityQueue<Step, double>(Onward(destination).Select(before => (new Step(before, destination, via.Count), 0.0))));
        while (queue.TryDequeue(out var step, out var distance))
        {
            if (double.IsFinite(distance) && distances.TryAdd(step, distance))
            {
                queue.EnqueueRange(
                    from before in Onward(step.From)
                    from passed in Enumerable.Range(0, step.ViaPassed + 1)
                    where Passed(via, passed, step.To) == step.ViaPassed
                    select (new Step(before, step.From, passed), distance + Through(before, step.From, step.To)));
            }
        }

        return distances;
    }

    private IEnumerable<PointId> Onward(PointId point) => plan.Infrastructure.Neighbours(point)
        .Where(next => plan.Infrastructure[new SectionId(point, next)] is { AllowsFreight: true, LengthKm: not null } section
            && open.Tracks(section.Id) > 0)
        .Where(next => !Barring.Bars(plan.Infrastructure[new SectionId(point, next)], Train.FreightType));

    private bool IsClosed(PointId point) => open.Platforms(point) == 0;

    private double LengthOf(PointId from, PointId to) => plan.Infrastructure[new SectionId(from, to)].LengthKm.GetValueOrDefault();

    private double Through(PointId from, PointId at, PointId to) => LengthOf(at, to) + (reversals.IsNeeded(from, at, to)
        ? plan.Infrastructure[at].CanTurn && !IsClosed(at) ? options.MaxSpeed * options.ReversalTime.Seconds / 3600 : double.PositiveInfinity
        : IsClosed(at) && open.Tracks(new(from, at)) == 1 && open.Tracks(new(at, to)) == 1 ? double.PositiveInfinity : 0);

    private readonly record struct Step(PointId From, PointId To, int ViaPassed);
}
