using System.Text.Json.Nodes;
using Railtakt.Core.Editing;

namespace Railtakt.Report.Studio;

/// <summary>The planner's decision on one train, with the number of the point where it is to turn.</summary>
internal sealed record EditedOverrule(string Train, string Decision, int? At = null)
{
    private static readonly string[] Decisions = ["turn", "divert", "cancel", "keep"];

    public static EditedOverrule Of(string train, string decision, string? at, Plan plan)
    {
        int? point = at is null ? null : PointNumbers.Of(plan.Point(at), plan);
        return new(train, Decisions.First(known => known.Equals(decision.Trim(), StringComparison.OrdinalIgnoreCase)), point);
    }

    public bool IsOf(Plan plan) => Decisions.Contains(Decision)
        && (At is not { } point || (point >= 0 && point < plan.Infrastructure.Points.Length))
        && plan.Trains.Any(train => train.Id.Value == Train);

    public JsonObject Describe(string name, Plan plan)
    {
        var keys = new JsonObject { ["train"] = name, ["decision"] = Decision };
        if (At is { } point)
        {
            keys["at"] = PointNumbers.Name(point, plan);
        }

        return keys;
    }
}
