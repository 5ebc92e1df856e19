using System.CommandLine;
using Railtakt.Core.Input;
using Railtakt.Host.Binding;
using Railtakt.Host.Plugins;
using Railtakt.Host.Running;
using Railtakt.Host.Yaml;

namespace Railtakt.Host.Commands;

/// <summary>A verb that a plugin supplies. Each of its options is a flag.</summary>
internal sealed class PluginCommand : ScenarioCommand
{
    private readonly Dictionary<string, Option<string>> _flags;
    private readonly ExtensionInfo _extension;
    private readonly Terminal _terminal;

    public PluginCommand(ExtensionInfo extension, Terminal terminal)
        : base(extension.Name, extension.Summary, new("SCENARIO") { Description = "A YAML scenario." })
    {
        (_extension, _terminal) = (extension, terminal);
        _flags = OptionInfo.Of(extension.OptionsType).ToDictionary(option => option.Key, option => new Option<string>($"--{option.Key.Replace('_', '-')}") { Description = option.Description });
        Options.Remove(Json);
        foreach (var flag in _flags.Values)
        {
            Add(flag);
        }
    }

    protected override ExitStatus Execute(ParseResult parsed)
    {
        using var interruption = new Interruption();
        var (session, problems) = (new ScenarioSession(Request(parsed, ScriptPolicy.Run) with { NeedsSteps = true }), new ProblemList());
        var given = _flags.Where(flag => parsed.GetValue(flag.Value) is not null)
            .Aggregate(new Mapping(new(Name), []), (options, flag) => options.With(flag.Key, new Scalar(new(flag.Value.Name), parsed.GetValue(flag.Value))));
        var command = new Binder(new(Catalog.BuiltIn, problems, "", ScriptPolicy.Refuse, new()), session.Input).Make(_extension, given, []);
        problems.ThrowIfAny();
        return (ExitStatus)((command as ICommand)?.Run(session, _terminal.Print, interruption.Token) ?? (int)ExitStatus.BadInput);
    }
}
