using System.CommandLine;
using Railtakt.Engine.Binding;
using Railtakt.Engine.Scenarios;

namespace Railtakt.Host.Commands;

/// <summary>A verb that loads a scenario.</summary>
internal abstract class ScenarioCommand : Command
{
    private readonly Argument<string> _path;
    private readonly Option<string[]> _set = new("--set") { HelpName = "path=value", Description = "Override one value of the scenario, as in steps.0.max_delay=5min. Repeatable." };
    private readonly Option<bool> _noScripts = new("--no-scripts") { Description = "Refuse a scenario that has scripts or outside plugins." };

    protected ScenarioCommand(string name, string description, Argument<string> path)
        : base(name, description)
    {
        Add(_path = path);
        Add(_set);
        Add(_noScripts);
        Add(Json);
        SetAction(parsed => (int)Execute(parsed));
    }

    protected Option<bool> Json { get; } = new("--json") { Description = "Print the summary as JSON." };

    protected abstract ExitStatus Execute(ParseResult parsed);

    protected ScenarioRequest Request(ParseResult parsed, ScriptPolicy unlessRefused) =>
        new(parsed.GetRequiredValue(_path)) { Overrides = parsed.GetValue(_set) ?? [], Scripts = parsed.GetValue(_noScripts) ? ScriptPolicy.Refuse : unlessRefused };
}
