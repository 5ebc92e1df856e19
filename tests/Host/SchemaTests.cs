using System.Text.Json.Nodes;
using Json.Schema;
using Railtakt.Core.Input;
using Railtakt.Engine.Yaml;

namespace Railtakt.Tests.Host;

public sealed class SchemaTests : IDisposable
{
    private readonly Workspace _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void ItIsAValidSchemaThatAcceptsEveryShippedScenarioAndTheManualsExample()
    {
        Assert.True(MetaSchemas.Draft7.Evaluate(_files.Railtakt("schema").Expect(0).Json).IsValid);
        var example = File.ReadAllText(Repository.PathOf("docs/scenarios.md")).Split("```")[1]["yaml".Length..];
        Assert.All(Directory.GetFiles(Repository.PathOf("scenarios"), "*.yaml").Select(File.ReadAllText).Append(example), scenario => Assert.True(Accepts(scenario)));
    }

    [Theory]
    [InlineData("steps: [{ use: ttap, max_dealy: 5min }]")]
    [InlineData("steps: [{ use: ttap, max_delay: 5 }]")]
    [InlineData("steps: [{ use: ttap, method: fast }]")]
    [InlineData("steps: [tap]")]
    [InlineData("possessions: [{ at: A, open_platforms: -1 }]")]
    [InlineData("points: { A: { shunt: perhaps } }")]
    public void ItRejectsAMistake(string line) => Assert.False(Accepts($"network: net\n{line}"));

    [Fact]
    public void ItCoversTheScenariosPlugins()
    {
        var scenario = $"network: net\n{ClaimSuccess.Plugin}steps: [claim-success]";
        Assert.False(Accepts(scenario));
        Assert.True(Accepts(scenario, _files.Write("s.yaml", scenario)));
    }

    // As an editor reads YAML: what looks like a number is one.
    private static JsonNode? AsJson(Node node) => node switch
    {
        Mapping mapping => new JsonObject(mapping.Entries.Select(entry => KeyValuePair.Create(entry.Key, AsJson(entry.Value)))),
        Sequence list => new JsonArray([.. list.Items.Select(AsJson)]),
        Scalar { Text: { } text } => Scalars.Number(text) is { } number ? JsonValue.Create((decimal)number) : JsonValue.Create(text),
        _ => null,
    };

    private bool Accepts(string scenario, params string[] arguments) =>
        JsonSchema.FromText(_files.Railtakt(["schema", .. arguments]).Expect(0).Out).Evaluate(AsJson(YamlReading.ReadValue(scenario, new("test"), new()))).IsValid;
}
