using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Railtakt.Events;

namespace Railtakt.Engine.Scripts;

/// <summary>Stands in for an extension from a script, whatever its kind, and guards each call.</summary>
[SuppressMessage("Performance", "CA1852", Justification = "DispatchProxy derives from it at run time.")]
internal class GuardedExtension : DispatchProxy
{
    private (LoadedScript Script, object Extension)? _target;

    public static object For(Type contract, object extension, LoadedScript script)
    {
        var proxy = (GuardedExtension)Create(contract, typeof(GuardedExtension));
        proxy._target = (script, extension);
        return proxy;
    }

    public override string ToString() => _target?.Extension.GetType() is { } type ? type.GetCustomAttribute<ExtensionAttribute>()?.Name ?? type.Name : "";

    protected override object? Invoke(MethodInfo? targetMethod, object?[]? args)
    {
        var (script, extension) = _target ?? throw new InvalidOperationException("The proxy has no extension.");
        ArgumentNullException.ThrowIfNull(targetMethod);
        var item = args?.OfType<TurningTrains>().FirstOrDefault()?.ToString() ?? $"{this}.{targetMethod.Name}";
        return script.Guard(item, () => Sound(Evaluated(targetMethod.Invoke(extension, BindingFlags.DoNotWrapExceptions, null, args, null), targetMethod.ReturnType), args));
    }

    // Checked here, where the script can still be named.
    private static object? Sound(object? result, object?[]? arguments)
    {
        foreach (var cost in result as Cost[] ?? [])
        {
            if (cost is not (DelayCost { PerSecond: >= 0 and <= Weight.Largest } or DecisionCost { Amount: >= 0 and <= Weight.Largest }) && arguments is [EventNetwork network])
            {
                throw new InvalidOperationException(cost switch
                {
                    DelayCost delay => $"It gives the price {delay.PerSecond} where {network[delay.Event]}",
                    DecisionCost choice => $"It gives the price {choice.Amount} for {network.Services[network.Choices[choice.Decision.Index].Services[0]].Train.Id}",
                    _ => "It gives null for a price",
                });
            }
        }

        return result;
    }

    // An iterator would otherwise run later, outside the guard.
    private static object? Evaluated(object? result, Type type)
    {
        if (!type.IsGenericType || type.GetGenericTypeDefinition() != typeof(IEnumerable<>))
        {
            return result;
        }

        var items = (result as IEnumerable ?? throw new InvalidOperationException("It returned null; return [] for nothing.")).Cast<object>().ToArray();
        var typed = Array.CreateInstance(type.GenericTypeArguments[0], items.Length);
        items.CopyTo(typed, 0);
        return typed;
    }
}
