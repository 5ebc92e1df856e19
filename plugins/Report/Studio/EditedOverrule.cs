using System.Text.Json.Nodes;

namespace Railtakt.Report.Studio;

/// <summary>The planner's decision on one train, with the number of the point where it is to turn.</summary>
internal sealed record EditedOverrule(string Train, string Decision, int? At = null)
{
    public bool IsOf(Plan plan) => Decision is "turn" or "divert" or "cancel" or "keep"
        && (At is not { } point || (point >= 0 && point < plan.Infrastructure.Points.Length))
        && plan.Trains.Any(train => train.Id.Value == Train);

    public JsonObject Describe(string name, Plan plan)
    {
        var keys = new JsonObject { ["train"] = name, ["decision"] = Decision };
        if (At is { } point)
        {
            keys["at"] = plan.Infrastructure.Points[point].Id.Value;
        }

        return keys;
    }
}
