using System.Text.Json.Nodes;

namespace Railtakt.Benchmarks;

/// <summary>One run: its summary, the whole process's time and memory, and the outside checker's verdict.</summary>
internal sealed record Measurement(JsonNode Summary, double WallSeconds, double PeakMegabytes, bool IsAccepted, int MissingTurnarounds)
{
    public double? this[string figure] => Of(0, figure);

    /// <summary>As the outside checker computes it, where it does.</summary>
    public double? CheckedObjective { get; init; }

    /// <summary>Passings where there is no loop, by the outside checker.</summary>
    public int WithoutLoop { get; init; }

    /// <summary>Vehicles that never come back, likewise.</summary>
    public int Unbalanced { get; init; }

    public int Faults => WithoutLoop + Unbalanced;

    public double? Objective => (double?)Summary["objective"];

    public double? Of(int step, string figure) => (double?)Summary["steps"]?[step]?["figures"]?[figure];

    public string Gap => ((double?)Summary["objective"], (double?)Summary["bound"]) is ({ } best, { } bound) ? $"{(best > 0 ? 100 * (1 - (bound / best)) : 0):0.00}%" : "no bound";

    public string TimeToValid => $"{this["seconds_to_valid"]:0.00} s";

    public string TimeToGap => this["seconds_to_gap"] is { } seconds ? $"{seconds:0.00} s" : "not reached";

    public string Verdict => !IsAccepted ? "FAILS" : MissingTurnarounds > 0 ? $"passes, {MissingTurnarounds} unpaired" : "passes";
}
