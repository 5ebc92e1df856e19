using System.CommandLine;
using Railtakt.Engine.Plugins;
using Railtakt.Engine.Scenarios;
using Railtakt.Engine.Schema;

namespace Railtakt.Host.Commands;

internal sealed class SchemaCommand : Command
{
    public SchemaCommand(Terminal terminal)
        : base("schema", "Print the JSON Schema of scenarios, for completion and checking in an editor.")
    {
        var scenario = new Argument<string?>("SCENARIO") { Arity = ArgumentArity.ZeroOrOne, Description = "Also cover the plugins that this scenario loads." };
        Add(scenario);
        SetAction(parsed => terminal.Print(new ScenarioSchema(parsed.GetValue(scenario) is { } path ? ScenarioLoader.LoadPlugins(new(path)) : Catalog.BuiltIn).Build()));
    }
}
