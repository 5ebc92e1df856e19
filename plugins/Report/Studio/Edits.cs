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

    /// <summary>With these, the scenario's own decisions are replaced. Without, the pins are added to them.</summary>
    public IReadOnlyList<EditedOverrule>? Overrules { get; init; }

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
                && edits.Overrules?.All(overrule => overrule?.IsOf(plan) == true) != false
                ? edits
                : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>The scenario's own decisions, and nothing else.</summary>
    public static Edits StatedIn(IDesk scenario)
    {
        var plan = scenario.Opened.Report.Input;
        var overrules = scenario.Decisions.Overrules.Select(stated => EditedOverrule.Of(stated.Train, stated.Decision, stated.At, plan));
        return new([], null, scenario.Decisions.Pins) { Overrules = [.. overrules] };
    }

    /// <summary>Without the decisions on other trains.</summary>
    public Edits OnlyFor(IEnumerable<Train> trains)
    {
        var ids = trains.Select(train => train.Id.Value).ToHashSet();
        return this with { Pins = [.. Pins.Where(ids.Contains)], Overrules = Overrules?.Where(one => ids.Contains(one.Train)).ToList() };
    }

    public JsonNode? ToJson() => JsonSerializer.SerializeToNode(this, Strict);

    /// <summary>As changes to the scenario. JSON is YAML, and keeps every name a quoted text.</summary>
    /// <param name="scenario">The scenario.</param>
    /// <param name="plan">The one that the edits are of.</param>
    public List<string> Changes(IDesk scenario, Plan plan)
    {
        var adjusting = scenario.Steps.Index().Where(step => step.Item == "ttap").Select(step => step.Index).ToList();
        var pins = Pins.Select(pin => NameForRule(pin, scenario, plan)).Distinct();
        var overrules = (Overrules ?? []).Select(overrule => overrule.Describe(NameForRule(overrule.Train, scenario, plan), plan));
        return
        [
            .. DaysOf(scenario),
            .. Overrules is null ? [] : scenario.Decisions.Removal,
            .. WorksOf(scenario, plan),
            .. MaxDelaySeconds is { } seconds ? adjusting.Select(step => $"steps.{step}.max_delay={new Duration(seconds)}") : [],
            .. adjusting.Take(1).SelectMany(_ => overrules, (step, overrule) => $"steps.{step}.overrules.+={Yaml(overrule)}"),
            .. pins.Select(pin => $"operating_rules.+={Yaml(new JsonObject { ["use"] = "pin", ["train"] = pin })}"),
        ];
    }

    /// <summary>The day that a new scenario was opened on; null if the scenario decides its days.</summary>
    public static DateOnly? FirstDay(IDesk scenario) => scenario.IsNew ? scenario.Input.NamedDays?.First : null;

    private static string Yaml(JsonNode node) => node.ToJsonString(Readable);

    // Works that are as the scenario has them stay in its words, and so its last plan still serves.
    private string[] WorksOf(IDesk scenario, Plan plan)
    {
        var opened = scenario.Opened.Report.Input;
        var stated = new JsonArray([.. opened.Possessions.Select(work => EditedPossession.Of(work, opened).Describe(opened))]);
        var edited = new JsonArray([.. Possessions.Select(possession => possession.Describe(plan))]);
        return JsonNode.DeepEquals(stated, edited) ? [] : [$"possessions={Yaml(edited)}"];
    }

    // A day that was only looked at is no part of works that have dates.
    private IEnumerable<string> DaysOf(IDesk scenario)
    {
        var areDated = EditedTimes.DecideTheDays(Possessions.Select(possession => possession.Times));
        return FirstDay(scenario) is not { } first ? [] : [areDated ? "network.days=[]" : $"network.days={Day ?? first:O}"];
    }

    // In a chain on a periodic network, rules know the period's trains only, and not their runs.
    private static string NameForRule(string train, IDesk scenario, Plan plan) =>
        plan.Pattern is not null && scenario.IsChain
            ? plan.Trains.First(run => run.Id.Value == train).Columns[RunNames.Repeats]
            : train;
}
