using Railtakt.Events;
using Railtakt.Optimisation;
using Railtakt.Ttap.Heuristics;
using Railtakt.Ttap.Modelling;
using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Districts;

/// <summary>
/// One solve of a district as it stood, among the schedules that cost it no more than a cutoff. If there is none, the cutoff is a bound.
/// </summary>
internal sealed class Attempt(Problem problem, District district, double cutoff)
{
    // Prices are rounded down to whole numbers, of which the cutoff has at most so many.
    private const double MostUnits = 1e8;
    private const double Rounding = 1e-9;

    private readonly HashSet<int> _services = [.. district.Services];
    private readonly List<Requirement> _rows = [.. district.Rows.Rows];
    private readonly Shares _shares = district.Shares.Clone();
    private readonly List<(Shares Shares, double Bound)> _parts = [.. district.Parts];
    private readonly double _known = district.Bound;
    private readonly double _scale = Math.Pow(10, Math.Floor(Math.Log10(MostUnits / (cutoff > 0 ? cutoff : 1))));

    public District District => district;

    public double Cutoff => cutoff;

    public Outcome Solve(Problem unpriced, Schedule cheapest, Schedule hint, double allowance, SolveSettings settings, StepContext context)
    {
        var tooDear = _shares.Decisions.Where(share => share.Value > cutoff * (1 + Rounding)).Select(share => share.Key);
        var formulation = new Formulation(unpriced, _services, _rows, cheapest, hint, preferClauses: true, tooDear);
        var model = formulation.Model;
        var most = Math.Ceiling(cutoff * _scale * (1 + Rounding));
        model.Objective = Objective(formulation, most);
        model.AddAtMost(model.Objective, most);
        var (result, work) = SolverCall.Within(allowance, model, settings, context);
        var proven = result.Status == Status.Infeasible ? cutoff : formulation.BoundFrom(result, settings.RelativeGap) / _scale;
        List<Requirement> all = [.. _services.Order().SelectMany(service => problem.OwnOf[service]), .. _rows];
        var found = result.HasSolution ? Pushing.SettleAmong(problem, formulation.Read(result, cheapest), all) : null;
        return new(result.Status, Math.Min(proven, cutoff), found, work);
    }

    // A part's cost is a variable that starts at its bound, so that the solver need not find that again in every branch.
    private LinearExpression Objective(Formulation formulation, double most)
    {
        var (model, rest) = (formulation.Model, _shares.Clone());
        var terms = new List<LinearExpression>();
        foreach (var (shares, bound) in _parts)
        {
            rest.Events.ExceptWith(shares.Events);
            foreach (var (decision, amount) in shares.Decisions)
            {
                rest.Decisions[decision] -= amount;
            }

            var (cost, least) = (Cost(shares, formulation.Unknowns, most), Math.Min(Math.Floor(bound * _scale), most));
            var part = model.NewInteger((long)least, (long)most);
            model.AddAtLeast(part - cost, 0);
            model.Hint(part, Math.Max(model.Hinted(cost), least));
            terms.Add(part);
        }

        return LinearExpression.Sum([.. terms, Cost(rest, formulation.Unknowns, most)]);
    }

    private LinearExpression Cost(Shares shares, Unknowns unknowns, double most)
    {
        var delays = shares.Events.Order().Where(index => problem.Prices.PerSecond[index] > 0)
            .Select(index => unknowns.Delay(new(index)) * Units(problem.Prices.PerSecond[index] * problem.Unit));
        var decisions = shares.Decisions.OrderBy(share => share.Key.Index).Select(share => unknowns.Count(share.Key) * Units(share.Value));
        return LinearExpression.Sum(delays.Concat(decisions));

        double Units(double price) => Math.Clamp(Math.Floor((price * _scale) + Rounding), 0, most + 1);
    }

    /// <param name="Status">The solver's.</param>
    /// <param name="Bound">What is proven for the district.</param>
    /// <param name="Found">The best schedule within the cutoff, at its earliest times.</param>
    /// <param name="Work">What it took.</param>
    public sealed record Outcome(Status Status, double Bound, Schedule? Found, double Work);
}
