using Railtakt.Events;

namespace Railtakt.Ttap.Search;

/// <summary>A part of the prices.</summary>
internal sealed class Shares
{
    /// <summary>The events whose delay it counts, in full.</summary>
    public HashSet<int> Events { get; private init; } = [];

    /// <summary>What it counts for each of the dearer answers.</summary>
    public Dictionary<Decision, double> Decisions { get; private init; } = [];

    /// <summary>All that some services can cost above their cheapest, without the choices that they have in common with others.</summary>
    public static Shares Of(Problem problem, IReadOnlySet<int> services)
    {
        var shares = new Shares { Events = [.. services.SelectMany(service => problem.EventsOf[service])] };
        foreach (var choice in services.SelectMany(service => problem.ChoicesOf[service]))
        {
            var (no, yes) = problem.Prices.OfAnswers[choice];
            if (no != yes && problem.Network.Choices[choice].Services.All(services.Contains))
            {
                shares.Decisions[new(choice, yes > no)] = Math.Abs(yes - no);
            }
        }

        return shares;
    }

    public Shares Clone() => new() { Events = [.. Events], Decisions = new(Decisions) };

    public void Add(Shares other)
    {
        Events.UnionWith(other.Events);
        foreach (var (decision, amount) in other.Decisions)
        {
            Decisions[decision] = Decisions.GetValueOrDefault(decision) + amount;
        }
    }

    /// <summary>Removes what concerns a service, and returns it.</summary>
    public Shares TakeOut(int service, Problem problem)
    {
        var taken = new Shares { Events = [.. problem.EventsOf[service].Where(Events.Remove)] };
        foreach (var decision in problem.ChoicesOf[service].SelectMany(choice => new Decision[] { new(choice), new(choice, false) }))
        {
            if (Decisions.Remove(decision, out var amount))
            {
                taken.Decisions[decision] = amount;
            }
        }

        return taken;
    }

    public double CostOf(Schedule schedule, Prices prices) =>
        Events.Sum(index => prices.PerSecond[index] * schedule.Delays[index])
        + Decisions.Sum(share => schedule.Holds(share.Key) ? share.Value : 0);

    public double CostOf(int service, Schedule schedule, Problem problem) =>
        problem.EventsOf[service].Where(Events.Contains).Sum(index => problem.Prices.PerSecond[index] * schedule.Delays[index])
        + problem.ChoicesOf[service].Sum(choice => Decisions.GetValueOrDefault(new(choice, schedule.Answers[choice])));
}
