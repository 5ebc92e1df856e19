using System.Diagnostics;
using System.Reflection;
using System.Runtime.Loader;

namespace Railtakt.Engine.Scripts;

/// <summary>A script ready to run. Every call goes through <see cref="Guard"/>, so whatever goes wrong names the script, the line and the item.</summary>
internal sealed class LoadedScript
{
    private readonly ScriptWatchdog _watchdog;
    private readonly Assembly _assembly;

    // Collectible, so that a program that runs scenarios for weeks does not keep every script.
    private readonly AssemblyLoadContext _context;

    public LoadedScript(ScriptSource source, ScriptImage image, ScriptWatchdog watchdog)
    {
        (Source, _watchdog) = (source, watchdog);
        Facts = image.Facts;
        using var stream = new MemoryStream(image.Assembly);
        _context = new(source.Name, isCollectible: true);
        _assembly = _context.LoadFromStream(stream);
    }

    public ScriptSource Source { get; }

    public ScriptFacts Facts { get; }

    public bool Owns(StackFrame frame) => frame.GetMethod()?.Module.Assembly == _assembly && frame.GetFileLineNumber() > 0;

    public IEnumerable<Type> ClassesFor(Type contract) => _assembly.GetTypes().Where(type => type is { IsClass: true, IsAbstract: false } && type.IsAssignableTo(contract));

    /// <summary>The script's statements as a delegate that takes its globals and returns the value of its last line.</summary>
    public Func<object, T> Body<T>()
    {
        var factory = _assembly.GetTypes().Select(type => type.GetMethod("<Factory>")).OfType<MethodInfo>().Single().CreateDelegate<Func<object?[], Task<T>>>();
        return globals => factory([globals, null]).GetAwaiter().GetResult();
    }

    public T Guard<T>(object? item, Func<T> call)
    {
        try
        {
            return _watchdog.Watch(call, () => $"{Source.Start}: the script did not return{For(item)} in time, and was ended.");
        }
        catch (Exception error) when (error is not BadInputException)
        {
            var cause = error is TypeInitializationException or TargetInvocationException ? error.InnerException ?? error : error;
            var frame = new StackTrace(cause, fNeedFileInfo: true).GetFrames().FirstOrDefault(Owns);
            throw new BadInputException(Source.Locate(frame?.GetFileName(), frame?.GetFileLineNumber() ?? 1),
                $"the script failed{For(item)} with {cause.GetType().Name}: {cause.Message.ReplaceLineEndings(" ").TrimEnd('.')}", "Correct the script or the data.");
        }
    }

    private static string For(object? item) => item is null ? "" : $" for {item}";
}
