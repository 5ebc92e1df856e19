using System.Globalization;
using System.Text.Json.Nodes;

namespace Railtakt.Report.Studio;

/// <summary>The runs with their trains and stays written out, as programs for release 1.0 read them. The page has unpack.js.</summary>
internal static class UnpackedReports
{
    private const int NumbersOfCall = 5;
    private const int NumbersOfStay = 3;

    public static string Of(string packed)
    {
        var reports = JsonNode.Parse(packed) ?? new JsonObject();
        foreach (var run in new[] { reports["current"], reports["previous"] }.OfType<JsonObject>())
        {
            Unpack(run);
        }

        return reports.ToJsonString();
    }

    private static void Unpack(JsonObject run)
    {
        var profiles = Items(run["packed"]?["profiles"]).Select(profile => Numbers(profile, NumbersOfCall)).ToList();
        var planned = Items(run["packed"]?["planned"]).Select(train => Train(train, profiles)).ToList();
        var trains = Items(run["packed"]?["trains"])
            .Select(train => train is JsonValue number ? planned[(int)number].DeepClone() : Train(train, profiles)).ToList();
        IReadOnlyList<JsonNode> standing = (bool?)run["hasResult"] == true ? trains : planned;
        foreach (var point in Items(run["points"]))
        {
            point["uses"] = new JsonArray([.. Uses(point, standing)]);
        }

        run["planned"] = new JsonArray([.. planned]);
        run["trains"] = new JsonArray([.. trains]);
    }

    private static JsonObject Train(JsonNode packed, List<List<int[]>> profiles)
    {
        var time = (int?)packed["start"] ?? 0;
        var calls = new JsonArray();
        foreach (var call in profiles[(int?)packed["profile"] ?? 0])
        {
            var arrival = time + call[1];
            time = arrival + call[2];
            calls.Add(new JsonArray(call[0], arrival, time, call[3]));
        }

        return new JsonObject
        {
            ["id"] = (string?)packed["id"],
            ["original"] = (string?)(packed["original"] ?? packed["id"]),
            ["type"] = (string?)packed["type"],
            ["rerouted"] = (bool?)packed["rerouted"] ?? false,
            ["calls"] = calls,
            ["windows"] = packed["windows"]?.DeepClone(),
        };
    }

    private static IEnumerable<JsonNode> Uses(JsonNode point, IReadOnlyList<JsonNode> standing)
    {
        var train = 0;
        var from = 0;
        foreach (var (index, stay) in Numbers(point["stays"], NumbersOfStay).Index())
        {
            train += stay[0];
            from += stay[1];
            yield return new JsonArray((string?)standing[train]["id"], from, stay[2], (string?)point["tracks"]?[index]);
        }
    }

    private static IEnumerable<JsonNode> Items(JsonNode? list) => list?.AsArray().OfType<JsonNode>() ?? [];

    private static List<int[]> Numbers(JsonNode? text, int size) =>
    [
        .. $"{text}".Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(number => int.Parse(number, CultureInfo.InvariantCulture)).Chunk(size),
    ];
}
