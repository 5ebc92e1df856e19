using Railtakt.Events;

namespace Railtakt.Ttap.Turnarounds;

/// <summary>An arrival at which a train may be cut short, or a departure at which it may start late, with what can then become of it.</summary>
/// <param name="Event">The arrival or departure.</param>
/// <param name="Runs">That the leg with this event is run.</param>
/// <param name="Continues">That the leg on the point's other side is run too; null at a closure.</param>
internal sealed record TurningEnd(TrainEvent Event, Decision Runs, Decision? Continues)
{
    /// <summary>Turnarounds with a named partner.</summary>
    public List<(Decision Chosen, TrainEvent Partner, bool IsShunted)> Pairs { get; } = [];

    /// <summary>For an arrival, how long each of them lasts without delays.</summary>
    public List<(Decision Chosen, Duration Wait)> Waits { get; } = [];

    /// <summary>That it goes to or comes from a siding, where the partner makes no difference.</summary>
    public Decision? Shunted { get; set; }

    public Decision Unpaired { get; set; }

    /// <summary>Whether it needs no partner, as its vehicles stand through a night; see <see cref="Overnight"/>.</summary>
    public bool StandsOvernight { get; set; }

    public bool Equals(TurningEnd? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => Event.Id.Number;
}
