using Railtakt.Events;

namespace Railtakt.Core.Periodic.Building;

/// <summary>The runs and stops of a draft, as the way from one event of a train to another.</summary>
internal sealed class TrainChains(NetworkDraft draft, Rules.Statement statement)
{
    private readonly TimetableNetwork _network = draft.Network;

    public bool Runs(EventId id) => id == EventId.Clock || _network.Trains.ContainsKey(statement.Network[id].Train.Id);

    public bool Holds(ImmutableArray<Decision> when) => when.All(decision => statement.Holds(decision, _network.Trains.ContainsKey));

    public int EventOf(EventId id) => statement.CallEventOf(id) is { } at ? _network.EventOf(at) : _network.Clock.GetValueOrDefault();

    /// <summary>Null for the clock.</summary>
    public TrainId? TrainOf(int at) => at == _network.Clock ? default(TrainId?) : _network.Events[at].Train;

    /// <summary>The places of the activities between two events of one train; none if the second is not the later.</summary>
    public IEnumerable<int> Between(int from, int to) => Enumerable.Range(from, Math.Max(to - from, 0)).Select(_network.ActivityAfter);

    /// <summary>For two events of one train, in either order.</summary>
    public Window Range(int from, int to)
    {
        var (forward, backward) = (Between(from, to).ToList(), Between(to, from).ToList());
        var least = forward.Sum(place => draft.Activities[place].Lower) - backward.Sum(place => draft.Activities[place].Upper);
        var most = forward.Sum(place => draft.Activities[place].Upper) - backward.Sum(place => draft.Activities[place].Lower);
        return new(from, to, least, most);
    }

    public bool AreAlike(Window one, Window other) => TrainOf(one.From) == TrainOf(other.From) && TrainOf(one.To) == TrainOf(other.To);

    /// <summary>What a window implies for two other events of the same trains.</summary>
    public Window Implied(Window known, int from, int to)
    {
        var (first, second) = (Range(known.From, from), Range(known.To, to));
        var lower = known.HasLower ? known.Lower + second.Lower - first.Upper : -Window.Far;
        var upper = known.HasUpper ? known.Upper + second.Upper - first.Lower : Window.Far;
        return new(from, to, lower, upper);
    }
}
