using System.Reflection;

namespace Railtakt.Engine.Plugins;

/// <summary>An extension that has been found, and can be made once its options are known.</summary>
internal sealed record ExtensionInfo(ExtensionKind Kind, string Name, string Summary, string Plugin, ConstructorInfo Constructor)
{
    public Type? OptionsType => Constructor.GetParameters().FirstOrDefault()?.ParameterType;

    public object Create(object? options) => Constructor.Invoke(BindingFlags.DoNotWrapExceptions, null, OptionsType is null ? [] : [options], null);

    public object CreateWithDefaults() => Create(OptionsType is null ? null : Activator.CreateInstance(OptionsType));
}
