using System.Text.Json.Nodes;

namespace Railtakt.Host.Results;

internal static class ConflictListing
{
    public static JsonArray Json(IEnumerable<Conflict> conflicts) => new([.. conflicts.Select(conflict => new JsonObject
    {
        ["rule"] = conflict.Rule,
        ["place"] = conflict.Place,
        ["time"] = conflict.Time.ToString(),
        ["trains"] = Summary.Texts(conflict.Trains.Select(train => train.Value)),
        ["message"] = conflict.Message,
    })]);
}
