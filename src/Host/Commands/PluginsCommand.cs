using System.CommandLine;
using System.Text.Json.Nodes;
using Railtakt.Engine.Binding;
using Railtakt.Engine.Plugins;
using Railtakt.Engine.Scenarios;

namespace Railtakt.Host.Commands;

internal sealed class PluginsCommand : Command
{
    public PluginsCommand(Terminal terminal)
        : base("plugins", "List the extensions with their options.")
    {
        var scenario = new Argument<string?>("SCENARIO") { Arity = ArgumentArity.ZeroOrOne, Description = "Also list the plugins that this scenario loads." };
        var json = new Option<bool>("--json") { Description = "Print the list as JSON." };
        var markdown = new Option<bool>("--markdown") { Description = "Print the list as a page of the manual." };
        Add(scenario);
        Add(json);
        Add(markdown);
        SetAction(parsed =>
        {
            var catalog = parsed.GetValue(scenario) is { } path ? ScenarioLoader.LoadPlugins(new(path)) : Catalog.BuiltIn;
            if (parsed.GetValue(json))
            {
                terminal.Print(new JsonArray([.. catalog.Extensions.Select(Json)]));
            }
            else if (parsed.GetValue(markdown))
            {
                ExtensionManual.Lines(catalog).ToList().ForEach(terminal.Print);
            }
            else
            {
                Print(catalog, terminal);
            }
        });
    }

    private static void Print(Catalog catalog, Terminal terminal)
    {
        foreach (var kind in catalog.Extensions.GroupBy(extension => extension.Kind))
        {
            terminal.Print($"{kind.Key.Name}, chosen {kind.Key.ChosenBy}");
            foreach (var extension in kind)
            {
                terminal.Print($"  {extension.Name} ({extension.Plugin}): {extension.Summary}");
                foreach (var option in OptionInfo.WithGroups(extension.OptionsType))
                {
                    terminal.Print($"      {option.Key}: {option.TypeName}{(option.IsRequired ? ", required" : option.DefaultText is { } text ? $", default {text}" : "")}");
                    terminal.Print($"          {option.Description}");
                }
            }

            terminal.Print("");
        }
    }

    private static JsonNode Json(ExtensionInfo extension) => new JsonObject
    {
        ["kind"] = extension.Kind.Name,
        ["name"] = extension.Name,
        ["plugin"] = extension.Plugin,
        ["summary"] = extension.Summary,
        ["options"] = new JsonArray([.. OptionInfo.WithGroups(extension.OptionsType).Select(option => new JsonObject
        {
            ["key"] = option.Key,
            ["type"] = option.TypeName,
            ["required"] = option.IsRequired,
            ["default"] = option.DefaultText,
            ["description"] = option.Description,
        })]),
    };
}
