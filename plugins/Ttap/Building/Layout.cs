using Railtakt.Events;
using Railtakt.Ttap.Search;
using Railtakt.Ttap.Turnarounds;

namespace Railtakt.Ttap.Building;

/// <summary>An event network, with what is needed to read a schedule of it as trains and turnarounds.</summary>
internal sealed record Layout(
    EventNetwork Network, ImmutableArray<Stretch> Stretches, IReadOnlyList<Link> Links, IReadOnlyList<TurningEnd> Ends)
{
    /// <summary>What each choice is about.</summary>
    public required IReadOnlyList<ChoiceKey> Keys { get; init; }

    public required Tolerance Tolerance { get; init; }

    /// <summary>What the vehicles cost that closures keep from coming back, whatever is decided.</summary>
    public double UnavoidableImbalance { get; init; }

    /// <summary>The names by which the requirements of the scenario's operating rules go.</summary>
    public IReadOnlySet<string> OwnRules { get; init; } = new HashSet<string>();

    /// <summary>Whether rules have brought choices of their own. Those cannot be found again in another layout.</summary>
    public bool HasChoicesOfRules => Keys is [.., { Kind: ChoiceKind.OfRule }];

    /// <summary>The planned trains that it is about, those that closures leave no way included. The others run as planned.</summary>
    public ImmutableArray<Train> Trains { get; init; } = Network.Plan.Trains;

    /// <summary>Those of its costs that only stand in for the passengers' harm.</summary>
    public ImmutableArray<Cost> StandIns { get; init; } = [];

    /// <summary>The schedule of an earlier layout, which had these choices and may have had fewer services, as one of this.</summary>
    public Schedule Carried(IReadOnlyList<ChoiceKey> earlier, Schedule schedule)
    {
        if (schedule.Delays.Length == Network.Events.Length + 1)
        {
            return schedule;
        }

        var carried = Schedule.Preferred(Network);
        var answers = earlier.Zip(schedule.Answers).ToDictionary();
        schedule.Delays.CopyTo(carried.Delays, 0);
        foreach (var (index, key) in Keys.Index())
        {
            carried.Answers[index] = answers.GetValueOrDefault(key, carried.Answers[index]);
        }

        return carried;
    }

    public Lessons Carried(IReadOnlyList<ChoiceKey> earlier, Lessons lessons)
    {
        var indices = Keys.Index().ToDictionary(key => key.Item, key => key.Index);
        return lessons.Carried(schedule => Carried(earlier, schedule), [.. earlier.Select(key => indices[key])]);
    }
}
