using System.ComponentModel;

namespace Railtakt;

/// <summary>The figures of the built-in operating rules: a scenario's <c>rules</c>.</summary>
public sealed record Norms : IExtensionOptions
{
    /// <summary>The least time between two trains on one track in one direction.</summary>
    [Description("Least time between two trains on one track in one direction, on entering and on leaving a section.")]
    public Duration Headway { get; init; } = Duration.Minutes(3);

    /// <summary>The least time between opposing trains on single track.</summary>
    [Description("On single track, least time between one train leaving and an opposing one entering.")]
    public Duration Crossing { get; init; } = Duration.Minutes(1);

    /// <summary>How long a platform stays taken after a train has left.</summary>
    [Description("How long a platform stays taken after a train has left.")]
    public Duration PlatformClearance { get; init; } = Duration.Minutes(1);

    /// <summary>How long a train without a turnaround stands at its first and last point.</summary>
    [Description("How long a train without a turnaround stands before its first departure and after its last arrival.")]
    public Duration TerminalTime { get; init; } = Duration.Minutes(2);

    /// <summary>The least time from arriving as one train to leaving as another.</summary>
    [Description("Least time from arriving as one train to leaving as another.")]
    public Duration MinTurnaround { get; init; } = Duration.Minutes(5);

    /// <summary>The share of a running time that a late train can make up, where the call has no minimum.</summary>
    [Description("Share of the planned running time that a late train can make up, where a call has no min_run.")]
    public Share Recoverable { get; init; }

    /// <summary>How long a shunted train stands at the platform on each side of its wait.</summary>
    [Description("How long a shunted train stands at the platform after arriving and before leaving.")]
    public Duration ShuntTime { get; init; } = Duration.Minutes(2);

    /// <summary>The least time a planned train needs from the call at <paramref name="position"/> to the next, speed restrictions aside.</summary>
    public Duration MinRunAfter(Train train, int position) =>
        train.Calls[position + 1].MinRun ?? new((int)Math.Ceiling(train.RunAfter(position).Seconds * (1 - Recoverable.Fraction)));
}
