using System.Reflection;
using McMaster.NETCore.Plugins;
using Microsoft.Extensions.DependencyInjection;
using Railtakt.Core.Checking;

namespace Railtakt.Engine.Plugins;

/// <summary>Loads one plugin, built-in or not, in a context of its own, and finds its extensions.</summary>
internal static class PluginLoading
{
    private static readonly AssemblyName[] Contract = [typeof(IExtension).Assembly.GetName(), typeof(Checker).Assembly.GetName()];

    private static string Ours => $"Railtakt {ProductVersion.Of(typeof(IExtension).Assembly)}";

    public static ImmutableArray<ExtensionInfo> Load(string path, SourceLocation namedAt, bool isBuiltIn)
    {
        var file = PluginFiles.MainAssembly(path, namedAt);
        try
        {
            // Only the contract is shared, so a plugin may bring its own version of any other library.
            var loader = PluginLoader.CreateFromAssemblyFile(Path.GetFullPath(file), config =>
            {
                foreach (var shared in Contract)
                {
                    config.SharedAssemblies.Add(shared);
                }
            });
            var assembly = loader.LoadDefaultAssembly();
            var references = assembly.GetReferencedAssemblies();
            var theirs = Array.Find(references, reference => reference.Name == Contract[0].Name)?.Version;
            if (theirs is not null && theirs.Major != Contract[0].Version?.Major)
            {
                throw new BadInputException(namedAt, $"plugin \"{file}\" was built for Railtakt {theirs.Major}.x, and this is {Ours}", $"Build it against the packages of {Ours}, or run it with its own Railtakt.");
            }

            // A missing library would otherwise show only in the middle of a run.
            foreach (var reference in isBuiltIn ? [] : references)
            {
                loader.LoadAssembly(reference);
            }

            return ExtensionsIn(assembly, namedAt) is { IsEmpty: false } extensions
                ? extensions
                : throw new BadInputException(namedAt, $"plugin \"{file}\" has no extensions; it was built for {(theirs is null ? "no Railtakt" : $"Railtakt {theirs.Major}.x")}, and this is {Ours}",
                    "Reference Railtakt.Abstractions, and give a class that implements an extension point an [Extension] attribute.");
        }
        catch (Exception error) when (error is BadImageFormatException or IOException or ReflectionTypeLoadException or TypeLoadException or InvalidOperationException)
        {
            var reason = ((error as ReflectionTypeLoadException)?.LoaderExceptions.FirstOrDefault() ?? error).Message.ReplaceLineEndings(" ").TrimEnd('.', ' ');
            throw new BadInputException(namedAt, $"plugin \"{file}\" cannot be loaded: {reason}",
                $"Build it again against the packages of {Ours}, with EnableDynamicLoading set, and keep its whole output folder.");
        }
    }

    private static ImmutableArray<ExtensionInfo> ExtensionsIn(Assembly assembly, SourceLocation namedAt)
    {
        var plugin = assembly.GetName().Name ?? "";

        // Scrutor passes over types that fail to load; this makes them an error.
        _ = assembly.GetTypes();
        var found = new ServiceCollection().Scan(scan => scan
            .FromAssemblies(assembly)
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

    public static ConstructorInfo ConstructorOf(Type type, SourceLocation namedAt) =>
        type.GetConstructors() is [var only] && only.GetParameters() switch
        {
            [] => true,
            [{ ParameterType: var options }] => options.IsAssignableTo(typeof(IExtensionOptions)) && options.GetConstructor([]) is not null,
            _ => false,
        }
            ? only
            : throw new BadInputException(namedAt, $"extension {type.Name} cannot be made",
                $"Give it one public constructor that takes nothing, or one {nameof(IExtensionOptions)} class that has a constructor without parameters.");
}
