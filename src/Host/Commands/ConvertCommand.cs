using System.CommandLine;
using System.IO.Compression;
using Railtakt.Core.Input;
using Railtakt.Engine;
using Railtakt.Engine.Binding;
using Railtakt.Engine.Results;
using Railtakt.Engine.Scenarios;
using Railtakt.Engine.Scripts;
using Railtakt.Engine.Yaml;

namespace Railtakt.Host.Commands;

internal sealed class ConvertCommand : ScenarioCommand
{
    private const string Key = "to";

    private readonly Terminal _terminal;
    private readonly Argument<string> _out = new("OUT") { Description = "A new file, or a new or empty folder." };
    private readonly Option<string> _to = new($"--{Key}") { HelpName = "FORMAT", Required = true, Description = "The format to write; see railtakt plugins. Its options are set as in --set to.last_time=22:00." };

    public ConvertCommand(Terminal terminal)
        : base("convert", "Write a network in another format, and say what that cannot carry.", new("IN") { Description = "A network, a result folder, or a scenario, whose steps are not run." })
    {
        _terminal = terminal;
        Options.Remove(Json);
        Add(_out);
        Add(_to);
    }

    protected override ExitStatus Execute(ParseResult parsed)
    {
        var (request, path, problems) = (Request(parsed, ScriptPolicy.CompileOnly), parsed.GetRequiredValue(_out), new ProblemList());
        EmptyFolder.Require(path, new(_out.Name));
        var settings = request.Overrides.ToLookup(assignment => assignment.StartsWith($"{Key}.", StringComparison.Ordinal));
        var scenario = ScenarioLoader.Load(request with { Overrides = [.. settings[false]] }, new ScriptWatchdog()).AsDated();
        var root = settings[true].Aggregate<string, Node>(
            new Mapping(new(_to.Name), []).With(Key, YamlReading.ReadValue(parsed.GetRequiredValue(_to), new(_to.Name), problems)), (node, assignment) => Overrides.Apply(node, assignment, problems));
        var writable = scenario.Catalog.OfKind(typeof(IFormat)).Where(known => known.CreateWithDefaults() is IWritableFormat).Select(known => known.Name).ToList();
        var choices = $"Choose from {string.Join(", ", writable)}.";
        if ((root as Mapping)?[Key] is Scalar { Text: { } name } && scenario.Catalog.Find(typeof(IFormat), name) is null)
        {
            throw new BadInputException(new(_to.Name), $"no format \"{name}\"", Suggestion.For(name, writable, choices));
        }

        var format = new Binder(new(scenario.Catalog, problems, "", ScriptPolicy.Refuse, new()), scenario.Plan).Bind<IFormat>((root as Mapping)?[Key] ?? root, Key);
        problems.ThrowIfAny();

        var notes = Write(format as IWritableFormat ?? throw new BadInputException(new(_to.Name), "this format can only be read", choices), scenario, path);
        foreach (var note in scenario.Notes.Concat(notes))
        {
            _terminal.Tell($"Note: {note}");
        }

        _terminal.Print($"Wrote {path}");
        return ExitStatus.Valid;
    }

    private string Packed(string folder, IFormat format)
    {
        var packed = folder + ".zip";
        ZipFile.CreateFromDirectory(folder, packed);
        return format is IReadableFormat readable && !readable.Recognises(packed)
            ? throw new BadInputException(new(_out.Name), "this format is a folder, and is not read from a zip file", "Name a folder.")
            : packed;
    }

    // It is built beside its place and then moved there, so a failure leaves nothing half written.
    private IReadOnlyList<string> Write(IWritableFormat format, Scenario scenario, string path)
    {
        var target = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        var scratch = new DirectoryInfo(Path.Combine(Path.GetDirectoryName(target) ?? "", $".railtakt-{Path.GetRandomFileName()}"));
        try
        {
            scratch.Create();
            var draft = Path.Combine(scratch.FullName, Path.GetFileName(target));
            var notes = format.Write(scenario.Plan, [.. scenario.Tables, .. ResultTables.Beside(scenario)], draft);
            draft = Directory.Exists(draft) && !Directory.Exists(target) && draft.EndsWith(".zip", StringComparison.OrdinalIgnoreCase) ? Packed(draft, format) : draft;
            if (Directory.Exists(target) && File.Exists(draft))
            {
                throw new BadInputException(new(_out.Name), $"\"{path}\" is a folder, and this format is one file", "Name a new file.");
            }

            foreach (var entry in Directory.Exists(target) ? Directory.GetFileSystemEntries(draft) : [draft])
            {
                Directory.Move(entry, entry == draft ? target : Path.Combine(target, Path.GetFileName(entry)));
            }

            return notes;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException(new(_out.Name), $"cannot write \"{path}\": {error.Message.TrimEnd('.')}", "Choose a place where you may write.");
        }
        finally
        {
            if (Directory.Exists(scratch.FullName))
            {
                scratch.Delete(recursive: true);
            }
        }
    }
}
