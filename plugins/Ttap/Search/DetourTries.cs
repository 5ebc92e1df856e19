using Railtakt.Events;
using Railtakt.Ttap.Heuristics;

namespace Railtakt.Ttap.Search;

/// <summary>Tries the routes of all rerouted freight trains in turn, the shortest first.</summary>
internal sealed class DetourTries(Incumbent incumbent)
{
    private readonly List<(int Service, Decision Route)> _routes =
    [
        .. from service in incumbent.Problem.AllServices.Where(incumbent.Problem.IsRerouted)
           from route in FreightInsertion.RoutesOf(incumbent.Problem, service).Index()
           orderby route.Index
           select (service, route.Item),
    ];

    private int _tries;

    public bool HasRoutes => _routes.Count > 0;

    /// <summary>Whether every detour runs, or has had its tries.</summary>
    public bool HasRouted => _tries >= 2 * _routes.Count || _routes.TrueForAll(route => Runs(route.Service));

    /// <summary>What the detours cost in the incumbent, as a share of its gap.</summary>
    public double ShareOfGap => incumbent.Best is { } best
        ? _routes.Select(route => route.Service).Distinct().Sum(service => incumbent.Problem.CostsIn(best)[service])
            / Math.Max(incumbent.Cost - incumbent.Bound, double.Epsilon)
        : 0;

    public (bool Improved, double Work) Next(Random random)
    {
        var (service, route) = _routes[(Interlocked.Increment(ref _tries) - 1) % _routes.Count];
        return FreightInsertion.Try(incumbent, service, route, random);
    }

    private bool Runs(int service) => incumbent.Best?.Holds(incumbent.Problem.Network.Services[service].Runs) == true;
}
