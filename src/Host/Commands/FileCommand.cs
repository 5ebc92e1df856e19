using System.CommandLine;
using Railtakt.Core.Input;
using Railtakt.Host.Binding;
using Railtakt.Host.Plugins;
using Railtakt.Host.Running;
using Railtakt.Host.Scenarios;
using Railtakt.Host.Yaml;

namespace Railtakt.Host.Commands;

/// <summary>A verb that a plugin supplies, with its options in a YAML file.</summary>
internal sealed class FileCommand : ScenarioCommand
{
    private readonly Dictionary<string, Option<string>> _flags;
    private readonly ExtensionInfo _extension;
    private readonly Terminal _terminal;

    public FileCommand(ExtensionInfo extension, Terminal terminal)
        : base(extension.Name, extension.Summary, new(extension.Name.ToUpperInvariant()) { Description = "A YAML file." })
    {
        (_extension, _terminal) = (extension, terminal);
        _flags = OptionInfo.Of(extension.OptionsType).Where(option => Attribute.IsDefined(option.Property, typeof(CommandLineFlagAttribute))).ToDictionary(option => option.Key, option =>
            new Option<string>($"--{option.Key.Replace('_', '-')}") { Description = option.Description, Arity = option.Property.PropertyType == typeof(bool) ? ArgumentArity.Zero : ArgumentArity.ExactlyOne });
        Options.Remove(Json);
        foreach (var flag in _flags.Values)
        {
            Add(flag);
        }
    }

    protected override ExitStatus Execute(ParseResult parsed)
    {
        using var interruption = new Interruption();
        var (request, problems) = (Request(parsed, ScriptPolicy.Run), new ProblemList());
        var file = YamlReading.ReadFile(request.Path, problems) as Mapping ?? throw new BadInputException(new(request.Path), $"this is no {Name}", "Write key: value pairs.");
        var root = _flags.Where(flag => parsed.GetResult(flag.Value) is not null).Aggregate(file, (keys, flag) =>
            WithFlag(keys, flag.Key, new(new(flag.Value.Name), flag.Value.Arity.MaximumNumberOfValues == 0 ? "yes" : parsed.GetValue(flag.Value))));
        root = request.Overrides.Aggregate(root, (keys, assignment) => Overrides.Apply(keys, assignment, problems) as Mapping ?? keys);

        var folder = Path.GetDirectoryName(request.Path) ?? "";
        var catalog = PluginList.Load(root, folder, request.Scripts, problems);
        var command = new Binder(new(catalog, problems, folder, request.Scripts, new()), Plan.Empty).Make(_extension, root, [PluginList.Key, FormatVersion.Key]);
        FormatVersion.Check(root, problems);
        problems.ThrowIfAny();
        return (ExitStatus)((command as IFileCommand)?.Run(new CommandHost(request, _terminal), interruption.Token) ?? (int)ExitStatus.BadInput);
    }

    // A flag that names the extension which the file has keeps the file's options for it.
    private static Mapping WithFlag(Mapping keys, string key, Scalar value) => keys[key] is Mapping options && (options[Binder.Use] as Scalar)?.Text == value.Text ? keys : keys.With(key, value);
}
