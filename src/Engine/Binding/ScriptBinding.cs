using Railtakt.Engine.Plugins;
using Railtakt.Engine.Scripts;
using Railtakt.Engine.Yaml;

namespace Railtakt.Engine.Binding;

/// <summary>Binds <c>{ script: code }</c> and <c>{ file: path }</c>, wherever a weight or an extension may stand.</summary>
internal sealed class ScriptBinding(BindingContext context, Binder binder)
{
    public const string Script = "script";
    public const string File = "file";

    public static bool NamesScript(Mapping mapping) => mapping[Binder.Use] is null or Scalar { Text: Script } && (mapping[Script] ?? mapping[File]) is not null;

    public Weight Weight(Mapping mapping, string key)
    {
        Binder.RejectUnknownKeys(mapping, [Script, File], key, context.Problems);
        var script = Load(mapping, ScriptKind.Weight);
        return context.Scripts == ScriptPolicy.Run ? ScriptedWeight.From(script) : NotRun(new Weight(0), script);
    }

    /// <summary>Null where scripts are only compiled; the options are still checked as far as their types go.</summary>
    public object? Extension(Mapping mapping, ExtensionKind kind, string[] otherKeys)
    {
        var script = Load(mapping, kind.Contract == typeof(IStep) ? ScriptKind.Step : ScriptKind.Classes);
        var (classes, isRun) = (script.ClassesFor(kind.Contract).ToList(), context.Scripts == ScriptPolicy.Run);
        string[] keys = [Binder.Use, Script, File, .. otherKeys];
        if (classes.Count == 0 && kind.Contract == typeof(IStep))
        {
            Binder.RejectUnknownKeys(mapping, keys, "a script that edits the plan", context.Problems);
            return isRun ? new ScriptedEdit(script) : NotRun<object?>(null, script);
        }

        var extension = classes is [var only]
            ? new ExtensionInfo(kind, only.Name, "", script.Source.Name, PluginLoading.ConstructorOf(only, script.Source.Start))
            : throw new BadInputException(script.Source.Start, $"the script has {classes.Count} classes that implement {kind.Contract.Name}", $"Give it exactly one, to serve as the {kind.Name}.");
        if (!isRun)
        {
            binder.Inspect(extension.OptionsType, mapping, extension.Name, keys);
            return NotRun<object?>(null, script);
        }

        return script.Guard($"the options of {extension.Name}", () => binder.Make(extension, mapping, keys)) is { } made ? GuardedExtension.For(kind.Contract, made, script) : null;
    }

    private T NotRun<T>(T standIn, LoadedScript script)
    {
        context.Notes.Add($"The {(script.Source.IsInline ? "" : "script ")}{script.Source.Name} compiles, and was not run.");
        return standIn;
    }

    private LoadedScript Load(Mapping mapping, ScriptKind kind)
    {
        if (context.Scripts == ScriptPolicy.Refuse && (mapping[Script] ?? mapping[File]) is { } refused)
        {
            throw new BadInputException(refused.Location, "--no-scripts refuses this script", "Remove it, or leave out --no-scripts if you trust it.");
        }

        var source = (mapping[Script], mapping[File]) switch
        {
            (Scalar code, null) => ScriptSource.Inline(code, context.Folder),
            (null, { } file) => ScriptSource.FromFile(context.ExistingFile(file, File)),
            _ => throw new BadInputException(mapping.Location, $"this needs either \"{Script}\" with C# or \"{File}\" with a path", "Write one of them, and put quotation marks around the C#."),
        };
        var image = ScriptCache.GetOrCompile(source, kind);
        context.Files.AddRange(image.Loads.Keys.Select(loaded => Path.Combine(source.Folder, loaded)));
        var script = new LoadedScript(source, image, context.Watchdog);
        binder.Review.Read(script, kind);
        return script;
    }
}
