using Railtakt.Events;
using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Learning;

/// <summary>What the <see cref="OrderSolver"/> is asked: the cheapest schedule for some services, within a cutoff.</summary>
/// <param name="Problem">Its own rows are those of the services, and its prices those of the counted events.</param>
/// <param name="Services">They are free, as are the choices that concern no others.</param>
/// <param name="Rows">The requirements between services.</param>
/// <param name="Basis">The schedule of all that is not free.</param>
/// <param name="Hint">The schedule to try first.</param>
/// <param name="Parts">The prices that count, each part with what it is known to cost. No event is in two.</param>
/// <param name="Cutoff">The most that it may cost.</param>
internal sealed record Question(
    Problem Problem,
    IReadOnlySet<int> Services,
    IReadOnlyList<Requirement> Rows,
    Schedule Basis,
    Schedule Hint,
    IReadOnlyList<(Shares Shares, double Floor)> Parts,
    double Cutoff)
{
    /// <summary>Whether the cutoff is likely to leave no schedule, so that staying near the hint only holds up the proof.</summary>
    public bool SeeksProof { get; init; }

    public IEnumerable<Requirement> AllRows => Services.Order().SelectMany(service => Problem.OwnOf[service]).Concat(Rows);
}
