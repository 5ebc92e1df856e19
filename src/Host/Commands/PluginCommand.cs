using System.CommandLine;
using Railtakt.Core.Desk;
using Railtakt.Core.Input;
using Railtakt.Engine.Binding;
using Railtakt.Engine.Plugins;
using Railtakt.Engine.Running;
using Railtakt.Engine.Scenarios;

namespace Railtakt.Host.Commands;

/// <summary>A verb that a plugin supplies. Each of its options is a flag.</summary>
internal sealed class PluginCommand : ScenarioCommand
{
    private readonly OptionFlags _flags;
    private readonly ExtensionInfo _extension;
    private readonly Terminal _terminal;

    public PluginCommand(ExtensionInfo extension, Terminal terminal)
        : base(extension.Name, extension.Summary, ArgumentOf(extension))
    {
        (_extension, _terminal) = (extension, terminal);
        _flags = new(this, OptionInfo.Of(extension.OptionsType));
        Options.Remove(Json);
    }

    protected override ExitStatus Execute(ParseResult parsed)
    {
        using var interruption = new Interruption();
        var request = Request(parsed, ScriptPolicy.Run) with { NeedsSteps = true };
        var desk = IsDesk(_extension) ? Make(parsed, Plan.Empty) as IDeskCommand : null;
        var session = new ScenarioSession(desk is null ? request : DeskRequest.For(request, desk));
        var command = desk ?? Make(parsed, session.Input);
        return (ExitStatus)(command?.Run(session, _terminal.Print, interruption.Token) ?? (int)ExitStatus.BadInput);
    }

    private static bool IsDesk(ExtensionInfo extension) => typeof(IDeskCommand).IsAssignableFrom(extension.Constructor.DeclaringType);

    private static Argument<string> ArgumentOf(ExtensionInfo extension) => IsDesk(extension)
        ? new("SCENARIO_OR_NETWORK") { Description = "A YAML scenario; or a feed or another network, to begin one." }
        : new("SCENARIO") { Description = "A YAML scenario." };

    private ICommand? Make(ParseResult parsed, Plan plan)
    {
        var problems = new ProblemList();
        var binder = new Binder(new(Catalog.BuiltIn, problems, "", ScriptPolicy.Refuse, new()), plan);
        var command = binder.Make(_extension, _flags.Over(new(new(Name), []), parsed), []);
        problems.ThrowIfAny();
        return command as ICommand;
    }
}
