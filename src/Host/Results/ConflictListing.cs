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

    public static Table Kept(IEnumerable<Conflict> conflicts) => new("kept-conflicts", ["rule", "place", "time", "trains", "message"],
    [
        .. conflicts.Select(conflict => ImmutableArray.Create(conflict.Rule, conflict.Place, conflict.Time.ToString(), string.Join(", ", conflict.Trains), conflict.Message)),
    ]);
}
