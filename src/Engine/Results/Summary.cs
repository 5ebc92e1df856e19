using System.Text.Json;
using System.Text.Json.Nodes;
using Railtakt.Engine.Running;
using Railtakt.Engine.Scenarios;

namespace Railtakt.Engine.Results;

/// <summary>The content of <c>summary.json</c>.</summary>
internal static class Summary
{
    public const string FileName = "summary.json";

    public static string WordFor(Status status) => JsonNamingPolicy.SnakeCaseLower.ConvertName(status.ToString());

    public static JsonObject Of(Scenario scenario, RunSettings settings, RunOutcome outcome, InputHashes hashes) => new()
    {
        [FormatVersion.Key] = FormatVersion.Current,
        ["status"] = WordFor(outcome.Status),
        ["objective"] = Number(outcome.LastOptimised?.Objective),
        ["bound"] = Number(outcome.LastOptimised?.Bound),
        ["seconds"] = outcome.IsRepeatable ? null : Math.Round(outcome.Elapsed.TotalSeconds, 3),
        ["repeatable"] = outcome.IsRepeatable,
        ["interrupted"] = outcome.WasInterrupted,
        ["kept_conflicts"] = outcome.Conflicts.Count(conflict => conflict.IsKept),
        ["conflicts"] = ConflictListing.Json(outcome.Conflicts.Where(conflict => !conflict.IsKept), outcome.Checked),
        ["steps"] = new JsonArray([.. outcome.Steps.Zip(scenario.Steps, (result, step) => Step(result, step, withTimings: !outcome.IsRepeatable))]),
        ["notes"] = Texts(scenario.Notes),
        ["seed"] = settings.Seed,
        ["threads"] = settings.Threads,
        ["solver"] = ExtensionAttribute.NameOf(scenario.Steps[0].Solver),
        ["overrides"] = Texts(scenario.Overrides),
        ["versions"] = Versions(scenario),
        ["inputs"] = hashes.Listed(scenario),
        ["fingerprint"] = hashes.Fingerprint(scenario),
    };

    public static JsonArray Texts(IEnumerable<string> texts) => new([.. texts.Select(text => JsonValue.Create(text))]);

    private static JsonObject Step(StepOutcome outcome, ScenarioStep step, bool withTimings) => new()
    {
        ["use"] = outcome.Name,
        ["status"] = WordFor(outcome.Result.Status),
        ["objective"] = Number(outcome.Result.Objective),
        ["bound"] = Number(outcome.Result.Bound),
        ["seconds"] = withTimings ? Math.Round(outcome.Elapsed.TotalSeconds, 3) : null,
        ["solver"] = ExtensionAttribute.NameOf(step.Solver),
        ["figures"] = new JsonObject(outcome.Result.Figures.Where(figure => withTimings || !figure.IsTiming).DistinctBy(figure => figure.Key)
            .Select(figure => KeyValuePair.Create(figure.Key, (JsonNode?)Number(figure.Value)))),
        ["notes"] = Texts(outcome.Result.Notes),
    };

    private static JsonObject Versions(Scenario scenario)
    {
        var versions = new JsonObject { ["railtakt"] = ProductVersion.Of(typeof(Summary).Assembly), ["dotnet"] = Environment.Version.ToString() };
        foreach (var extension in scenario.Catalog.Extensions)
        {
            versions[extension.Plugin] = ProductVersion.Of(extension.Constructor.Module.Assembly);
        }

        foreach (var step in scenario.Steps)
        {
            versions[ExtensionAttribute.NameOf(step.Solver)] = step.Solver.Version;
        }

        return versions;
    }

    private static double? Number(double? value) => value is { } number && double.IsFinite(number) ? Math.Round(number, 6) : null;
}
