using System.Text.Json.Nodes;

namespace Railtakt.Engine.Results;

internal static class ConflictListing
{
    public static JsonArray Json(IEnumerable<Conflict> conflicts, Plan plan) => new([.. conflicts.Select(conflict => new JsonObject
    {
        ["rule"] = conflict.Rule,
        ["place"] = conflict.Place,
        ["time"] = plan.Text(conflict.Time),
        ["trains"] = Summary.Texts(conflict.Trains.Select(train => train.Value)),
        ["message"] = conflict.Message,
    })]);
}
