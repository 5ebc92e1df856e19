using System.Reflection;
using McMaster.NETCore.Plugins;
using Microsoft.Extensions.DependencyInjection;
using Railtakt.Core.Checking;
using Railtakt.Core.Input;

namespace Railtakt.Host.Plugins;

/// <summary>Loads one plugin, built-in or not, in a context of its own, and finds its extensions.</summary>
internal static class PluginLoading
{
    private const string ManifestEnding = ".deps.json";

    private static readonly AssemblyName[] Contract = [typeof(IExtension).Assembly.GetName(), typeof(Checker).Assembly.GetName()];

    public static ImmutableArray<ExtensionInfo> Load(string path, SourceLocation namedAt)
    {
        var file = MainAssembly(path, namedAt);
        try
        {
            // Only the contract is shared, so a plugin may bring its own version of any other library.
            var assembly = PluginLoader.CreateFromAssemblyFile(Path.GetFullPath(file), config =>
            {
                foreach (var shared in Contract)
                {
                    config.SharedAssemblies.Add(shared);
                }
            }).LoadDefaultAssembly();
            var extensions = ExtensionsIn(assembly, namedAt);
            return extensions.IsEmpty
                ? throw new BadInputException(namedAt, $"plugin \"{file}\" has no extensions", "Give a class that implements an extension point an [Extension] attribute.")
                : extensions;
        }
        catch (Exception error) when (error is BadImageFormatException or IOException or ReflectionTypeLoadException or TypeLoadException or InvalidOperationException)
        {
            throw new BadInputException(namedAt, $"plugin \"{file}\" cannot be loaded: {error.Message.ReplaceLineEndings(" ").TrimEnd('.', ' ')}", "Build it again, and name its whole output folder.");
        }
    }

    public static ImmutableArray<ExtensionInfo> ExtensionsIn(Assembly assembly, SourceLocation namedAt)
    {
        var plugin = assembly.GetName().Name ?? "";
        var found = new ServiceCollection().Scan(scan => scan
            .FromTypes(assembly.GetTypes())
            .AddClasses(classes => classes.AssignableTo<IExtension>().WithAttribute<ExtensionAttribute>(), publicOnly: false)
            .AsSelf());
        return
        [
            .. from type in found.Select(service => service.ServiceType)
               from attribute in type.GetCustomAttributes<ExtensionAttribute>()
               from kind in ExtensionKind.All
               where kind.Contract.IsAssignableFrom(type)
               select new ExtensionInfo(kind, attribute.Name, attribute.Summary, plugin, ConstructorOf(type, namedAt)),
        ];
    }

    private static ConstructorInfo ConstructorOf(Type type, SourceLocation namedAt) =>
        type.GetConstructors() is [var only] && only.GetParameters() switch
        {
            [] => true,
            [{ ParameterType: var options }] => options.IsAssignableTo(typeof(IExtensionOptions)) && options.GetConstructor([]) is not null,
            _ => false,
        }
            ? only
            : throw new BadInputException(namedAt, $"extension {type.FullName} cannot be made",
                $"Give it one public constructor that takes nothing, or one {nameof(IExtensionOptions)} class that has a constructor without parameters.");

    private static string MainAssembly(string path, SourceLocation namedAt) =>
        File.Exists(path) ? path
        : !Directory.Exists(path) ? throw TextFile.NotFound(namedAt, path)
        : Directory.GetFiles(path, "*" + ManifestEnding) is [var manifest] ? manifest[..^ManifestEnding.Length] + ".dll"
        : Directory.GetFiles(path, "*.dll") is [var only] ? only
        : throw new BadInputException(namedAt, $"\"{path}\" does not hold one built plugin", "Name the folder that dotnet publish wrote, or the plugin's .dll.");
}
