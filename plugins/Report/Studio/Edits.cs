using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Railtakt.Core.Dated;

namespace Railtakt.Report.Studio;

/// <summary>All that the page may ask for. Numbers, times and known train ids cannot bring a script, a plugin or a path.</summary>
internal sealed record Edits(IReadOnlyList<EditedPossession> Possessions, int? MaxDelaySeconds, IReadOnlyList<string> Pins)
{
    private static readonly JsonSerializerOptions Strict = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    /// <summary>Null for anything but edits of this plan.</summary>
    public static Edits? Parse(string json, Plan plan)
    {
        try
        {
            return JsonSerializer.Deserialize<Edits>(json, Strict) is { } edits
                && edits.Possessions.All(possession => possession is { Points.Count: > 0 } && possession.Points.All(point => point >= 0 && point < plan.Infrastructure.Points.Length))
                && edits.Possessions.All(possession => possession.Times is null || EditedTimes.AreWellFormed(possession.Times))
                && edits.Pins.All(pin => plan.Trains.Any(train => train.Id.Value == pin))
                ? edits
                : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    public JsonNode? ToJson() => JsonSerializer.SerializeToNode(this, Strict);

    /// <summary>As changes to the scenario. JSON is YAML, and keeps every name a quoted text.</summary>
    /// <param name="scenario">The scenario.</param>
    /// <param name="plan">The one that the edits are of.</param>
    public List<string> Changes(IScenarioSession scenario, Plan plan)
    {
        var names = new JsonSerializerOptions { Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        var pins = Pins.Select(pin => NameForRule(pin, scenario, plan)).Distinct();
        return
        [
            $"possessions={new JsonArray([.. Possessions.Select(possession => possession.Describe(plan))]).ToJsonString(names)}",
            .. scenario.Steps.Index().Where(step => step.Item == "ttap" && MaxDelaySeconds is not null).Select(step => $"steps.{step.Index}.max_delay={new Duration(MaxDelaySeconds.GetValueOrDefault())}"),
            .. pins.Select(pin => $"operating_rules.+={new JsonObject { ["use"] = "pin", ["train"] = pin }.ToJsonString(names)}"),
        ];
    }

    // In a chain on a periodic network, rules know the period's trains only, and not their runs.
    private static string NameForRule(string train, IScenarioSession scenario, Plan plan) =>
        plan.Pattern is not null && scenario.Steps.Length > 1
            ? plan.Trains.First(run => run.Id.Value == train).Columns[RunNames.Repeats]
            : train;
}

/// <summary>One point for a station, more for a line.</summary>
internal sealed record EditedPossession(IReadOnlyList<int> Points, int? Open, int ExtraSeconds, StatedTimes? Times = null)
{
    public JsonObject Describe(Plan plan)
    {
        var ids = Points.Select(point => JsonValue.Create(plan.Infrastructure.Points[point].Id.Value)).ToList();
        Dictionary<string, JsonNode?> keys = ids is [var station]
            ? new() { ["at"] = station, ["open_platforms"] = Open }
            : new() { ["between"] = new JsonArray([.. ids]), ["open_tracks"] = Open, ["extra_time"] = ExtraSeconds == 0 ? null : $"{new Duration(ExtraSeconds)}" };
        return new(keys.Where(key => key.Value is not null).Concat(EditedTimes.Keys(Times)));
    }
}
