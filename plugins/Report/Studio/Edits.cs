using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Railtakt.Core.Dated;
using Railtakt.Core.Desk;

namespace Railtakt.Report.Studio;

/// <summary>All that the page may ask for. Numbers, times, set words and known train ids bring no script, plugin or path.</summary>
internal sealed record Edits(IReadOnlyList<EditedPossession> Possessions, int? MaxDelaySeconds, IReadOnlyList<string> Pins)
{
    private static readonly JsonSerializerOptions Strict = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    private static readonly JsonSerializerOptions Readable = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public IReadOnlyList<EditedOverrule> Overrules { get; init; } = [];

    /// <summary>In a new scenario, the day to plan while some works have no dates.</summary>
    public DateOnly? Day { get; init; }

    /// <summary>Null for anything but edits of this plan.</summary>
    public static Edits? Parse(string json, Plan plan)
    {
        try
        {
            return JsonSerializer.Deserialize<Edits>(json, Strict) is { } edits
                && edits.Possessions.All(possession => possession is { Points.Count: > 0 } && possession.Points.All(point => point >= 0 && point < plan.Infrastructure.Points.Length))
                && edits.Possessions.All(possession => possession.Times is null || EditedTimes.AreWellFormed(possession.Times))
                && edits.Pins.All(pin => plan.Trains.Any(train => train.Id.Value == pin))
                && edits.Overrules.All(overrule => overrule?.IsOf(plan) == true)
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
    public List<string> Changes(IDesk scenario, Plan plan)
    {
        var possessions = new JsonArray([.. Possessions.Select(possession => possession.Describe(plan))]);
        var adjusting = scenario.Steps.Index().Where(step => step.Item == "ttap").Select(step => step.Index).ToList();
        var pins = Pins.Select(pin => NameForRule(pin, scenario, plan)).Distinct();
        var overrules = Overrules.Select(overrule => overrule.Describe(NameForRule(overrule.Train, scenario, plan), plan));
        return
        [
            .. DaysOf(scenario),
            $"possessions={Yaml(possessions)}",
            .. MaxDelaySeconds is { } seconds ? adjusting.Select(step => $"steps.{step}.max_delay={new Duration(seconds)}") : [],
            .. adjusting.Take(1).SelectMany(_ => overrules, (step, overrule) => $"steps.{step}.overrules.+={Yaml(overrule)}"),
            .. pins.Select(pin => $"operating_rules.+={Yaml(new JsonObject { ["use"] = "pin", ["train"] = pin })}"),
        ];
    }

    /// <summary>The day that a new scenario was opened on; null if the scenario decides its days.</summary>
    public static DateOnly? FirstDay(IDesk scenario) => scenario.IsNew ? scenario.Input.NamedDays?.First : null;

    private static string Yaml(JsonNode node) => node.ToJsonString(Readable);

    // A day that was only looked at is no part of works that have dates.
    private IEnumerable<string> DaysOf(IDesk scenario)
    {
        var areDated = Possessions.Count > 0 && Possessions.All(possession => EditedTimes.HasDate(possession.Times));
        return FirstDay(scenario) is not { } first ? [] : [areDated ? "network.days=[]" : $"network.days={Day ?? first:O}"];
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
