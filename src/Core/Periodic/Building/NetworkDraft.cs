using Railtakt.Periodic;

namespace Railtakt.Core.Periodic.Building;

/// <summary>The activities of a network that is being built.</summary>
internal sealed class NetworkDraft(TimetableNetwork network, DesignBrief brief)
{
    public TimetableNetwork Network => network;

    public int Period { get; } = network.Grid.Down(network.Plan.Period);

    public List<PeriodicActivity> Activities { get; } = [];

    public List<Circuit> Circuits { get; } = [];

    /// <summary>What the scenario's own rules ask for that no times can give.</summary>
    public List<Events.Requirement> Unmet { get; } = [];

    /// <summary>The rules that allow more than its activities do.</summary>
    public SortedSet<string> Narrowed { get; } = new(StringComparer.Ordinal);

    /// <summary>Returns the new activity's place.</summary>
    public int Add(ActivityKind kind, int from, int to, (int Lower, int Upper) bounds, double weightPerSecond = 0, string? rule = null)
    {
        var activity = new PeriodicActivity(from, to, bounds.Lower, Math.Min(bounds.Upper, bounds.Lower + Period - 1))
        {
            Id = Activities.Count + 1,
            Kind = kind,
            Weight = weightPerSecond * network.Grid.Step.Seconds,
            Rule = rule,
        };
        Activities.Add(brief.Widen?.Invoke(network, activity) ?? activity);
        return Activities.Count - 1;
    }

    /// <summary>Adds the circuit, unless the bounds allow its activities no other multiple of the period anyway.</summary>
    public void Require(Circuit circuit)
    {
        var least = circuit.Forward.Sum(place => Activities[place].Lower) - circuit.Backward.Sum(place => Activities[place].Upper);
        var most = circuit.Forward.Sum(place => Activities[place].Upper) - circuit.Backward.Sum(place => Activities[place].Lower);
        if (least <= circuit.Sum - Period || most >= circuit.Sum + Period)
        {
            Circuits.Add(circuit);
        }
    }
}
