using System.IO.Compression;
using Railtakt.Core.Input;
using Railtakt.Engine.Binding;
using Railtakt.Engine.Scenarios;
using Railtakt.Engine.Yaml;

namespace Railtakt.Engine.Results;

/// <summary>Writes a scenario's network in another format.</summary>
/// <param name="path">A new file, or a new or empty folder.</param>
/// <param name="pathNamedAt">Where the user named it.</param>
internal sealed class Conversion(string path, SourceLocation pathNamedAt)
{
    /// <summary>The key of the format, and so the start of the overrides that are its options.</summary>
    public const string Key = "to";

    /// <summary>Returns the notes of the reader and the writer.</summary>
    public IReadOnlyList<string> Run(ScenarioRequest request, string format)
    {
        EmptyFolder.Require(path, pathNamedAt);
        var settings = request.Overrides.ToLookup(assignment => assignment.StartsWith($"{Key}.", StringComparison.Ordinal));
        var scenario = ScenarioLoader.Load(request with { Overrides = [.. settings[false]] }, new()).AsDated();
        return [.. scenario.Notes, .. Write(Bind(format, settings[true], scenario), scenario)];
    }

    private static IWritableFormat Bind(string yaml, IEnumerable<string> options, Scenario scenario)
    {
        var flag = new SourceLocation($"--{Key}");
        var problems = new ProblemList();
        Node stated = new Mapping(flag, []).With(Key, YamlReading.ReadValue(yaml, flag, problems));
        var root = options.Aggregate(stated, (node, assignment) => Overrides.Apply(node, assignment, problems));
        var writable = scenario.Catalog.OfKind(typeof(IFormat)).Where(known => known.CreateWithDefaults() is IWritableFormat)
            .Select(known => known.Name).ToList();
        var choices = $"Choose from {string.Join(", ", writable)}.";
        if ((root as Mapping)?[Key] is Scalar { Text: { } name } && scenario.Catalog.Find(typeof(IFormat), name) is null)
        {
            throw new BadInputException(flag, $"no format \"{name}\"", Suggestion.For(name, writable, choices));
        }

        var binder = new Binder(new(scenario.Catalog, problems, "", ScriptPolicy.Refuse, new()), scenario.Plan);
        var format = binder.Bind<IFormat>((root as Mapping)?[Key] ?? root, Key);
        problems.ThrowIfAny();
        return format as IWritableFormat ?? throw new BadInputException(flag, "this format can only be read", choices);
    }

    private string Packed(string folder, IFormat format)
    {
        var packed = folder + ".zip";
        ZipFile.CreateFromDirectory(folder, packed);
        return format is IReadableFormat readable && !readable.Recognises(packed)
            ? throw new BadInputException(pathNamedAt, "this format is a folder, and is not read from a zip file", "Name a folder.")
            : packed;
    }

    // It is built beside its place and then moved there, so a failure leaves nothing half written.
    private IReadOnlyList<string> Write(IWritableFormat format, Scenario scenario)
    {
        var target = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        try
        {
            using var scratch = Draft.Begin(Path.GetDirectoryName(target) ?? target, ".railtakt-");
            var draft = Path.Combine(scratch.Folder, Path.GetFileName(target));
            var notes = format.Write(scenario.Plan, [.. scenario.Tables, .. ResultTables.Beside(scenario)], draft);
            var wantsZip = !Directory.Exists(target) && draft.EndsWith(".zip", StringComparison.OrdinalIgnoreCase);
            draft = wantsZip && Directory.Exists(draft) ? Packed(draft, format) : draft;
            if (Directory.Exists(target) && File.Exists(draft))
            {
                throw new BadInputException(pathNamedAt, $"\"{path}\" is a folder, and this format is one file", "Name a new file.");
            }

            foreach (var entry in Directory.Exists(target) ? Directory.GetFileSystemEntries(draft) : [draft])
            {
                Renaming.Patiently(entry, entry == draft ? target : Path.Combine(target, Path.GetFileName(entry)));
            }

            return notes;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var cause = error.Message.TrimEnd('.');
            throw new BadInputException(pathNamedAt, $"cannot write \"{path}\": {cause}", "Choose a place where you may write.");
        }
    }
}
