using System.CommandLine;
using Railtakt.Core.Input;
using Railtakt.Engine.Binding;
using Railtakt.Engine.Plugins;
using Railtakt.Engine.Running;

namespace Railtakt.Host.Commands;

/// <summary>A verb that a plugin supplies. Each of its options is a flag.</summary>
internal sealed class PluginCommand : ScenarioCommand
{
    private readonly OptionFlags _flags;
    private readonly ExtensionInfo _extension;
    private readonly Terminal _terminal;

    public PluginCommand(ExtensionInfo extension, Terminal terminal)
        : base(extension.Name, extension.Summary, new("SCENARIO") { Description = "A YAML scenario." })
    {
        (_extension, _terminal) = (extension, terminal);
        _flags = new(this, OptionInfo.Of(extension.OptionsType));
        Options.Remove(Json);
    }

    protected override ExitStatus Execute(ParseResult parsed)
    {
        using var interruption = new Interruption();
        var (session, problems) = (new ScenarioSession(Request(parsed, ScriptPolicy.Run) with { NeedsSteps = true }), new ProblemList());
        var command = new Binder(new(Catalog.BuiltIn, problems, "", ScriptPolicy.Refuse, new()), session.Input).Make(_extension, _flags.Over(new(new(Name), []), parsed), []);
        problems.ThrowIfAny();
        return (ExitStatus)((command as ICommand)?.Run(session, _terminal.Print, interruption.Token) ?? (int)ExitStatus.BadInput);
    }
}
