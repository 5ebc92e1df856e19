using System.CommandLine;
using Railtakt.Core.Input;
using Railtakt.Engine;
using Railtakt.Engine.Binding;
using Railtakt.Engine.Plugins;
using Railtakt.Engine.Scenarios;
using Railtakt.Engine.Yaml;

namespace Railtakt.Host.Commands;

/// <summary>A verb that a plugin supplies, with its options in a YAML file.</summary>
internal sealed class FileCommand : ScenarioCommand
{
    private readonly OptionFlags _flags;
    private readonly ExtensionInfo _extension;
    private readonly Terminal _terminal;

    public FileCommand(ExtensionInfo extension, Terminal terminal)
        : base(extension.Name, extension.Summary, new(extension.Name.ToUpperInvariant()) { Description = "A YAML file." })
    {
        (_extension, _terminal) = (extension, terminal);
        _flags = new(this, OptionInfo.Of(extension.OptionsType).Where(option => Attribute.IsDefined(option.Property, typeof(CommandLineFlagAttribute))));
        Options.Remove(Json);
    }

    protected override ExitStatus Execute(ParseResult parsed)
    {
        using var interruption = new Interruption();
        var (request, problems) = (Request(parsed, ScriptPolicy.Run), new ProblemList());
        var file = YamlReading.ReadFile(request.Path, problems) as Mapping ?? throw new BadInputException(new(request.Path), $"this is no {Name}", "Write key: value pairs.");
        if (file["network"] is { } network && file["steps"] is not null)
        {
            throw new BadInputException(network.Location, $"this is a scenario, and not a {Name}", "Use railtakt run.");
        }

        var root = request.Overrides.Aggregate(_flags.Over(file, parsed), (keys, assignment) => Overrides.Apply(keys, assignment, problems) as Mapping ?? keys);

        var folder = Path.GetDirectoryName(request.Path) ?? "";
        var catalog = PluginList.Load(root, folder, request.Scripts, problems);
        var binder = new Binder(new(catalog, problems, folder, request.Scripts, new()), Plan.Empty);
        var command = binder.Make(_extension, root, [PluginList.Key, FormatVersion.Key]);
        FormatVersion.Check(root, problems);
        problems.ThrowIfAny();
        binder.Review.Doubts.ForEach(doubt => _terminal.Tell($"Note: {doubt}"));
        return (ExitStatus)((command as IFileCommand)?.Run(new CommandHost(request, _terminal), interruption.Token) ?? (int)ExitStatus.BadInput);
    }
}
