using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Learning;

/// <summary>Prices that the solver sums up together: one detour's own in a part of the question, or the rest of that part.</summary>
/// <param name="Part">Its place among the question's parts.</param>
/// <param name="Shares">The prices.</param>
/// <param name="Step">What lies between the rungs of its ladder; 0 if it has none.</param>
internal sealed record Purse(int Part, Shares Shares, double Step)
{
    public const int Rungs = 64;

    /// <summary>In the order of the parts.</summary>
    public static List<Purse> Of(Question question)
    {
        var problem = question.Problem;
        var spare = question.Cutoff - question.Parts.Sum(part => part.Floor);
        var purses = new List<Purse>();
        foreach (var (part, (shares, floor)) in question.Parts.Index())
        {
            var (rest, step) = (shares.Clone(), Math.Max(floor + spare, 0) / Rungs);
            var detours = question.Services.Where(problem.IsRerouted)
                .Where(service => problem.EventsOf[service].Exists(shares.Events.Contains));
            purses.AddRange(detours.Order().Select(service => new Purse(part, rest.TakeOut(service, problem), step)));
            purses.Add(new(part, rest, Step: 0));
        }

        return purses;
    }
}
