using System.Reflection;
using System.Reflection.Emit;

namespace Railtakt.Tests.Engine;

/// <summary>What the libraries may not do, because they run inside other people's programs.</summary>
public sealed class EmbeddingTests
{
    private const BindingFlags Declared =
        BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;

    private static readonly Dictionary<short, OpCode> Codes =
        typeof(OpCodes).GetFields().Select(field => field.GetValue(null)).OfType<OpCode>().ToDictionary(code => code.Value);

    private static readonly Type[] Types =
    [
        .. Directory.GetDirectories(Repository.PathOf("plugins")).Select(Path.GetFileName).Concat(["Abstractions", "Core", "Engine"])
            .SelectMany(name => Assembly.Load($"Railtakt.{name}").GetTypes()),
    ];

    private static readonly (Type Caller, MethodBase Callee)[] Calls =
    [
        .. from type in Types
           from method in type.GetMethods(Declared).Concat<MethodBase>(type.GetConstructors(Declared))
           from callee in CalledBy(method)
           select (type, callee),
    ];

    [Fact]
    public void NoneTouchesTheConsoleSignalsOrOtherStateOfTheProcess()
    {
        Assert.Contains(Calls, call => call.Callee.Name == nameof(Environment.GetEnvironmentVariable));
        Assert.Empty(Callers(callee => callee.DeclaringType?.Name is "Console" or "PosixSignalRegistration"
            || callee.Name is "Exit" or "FailFast" or "SetCurrentDirectory" or "set_CurrentDirectory" or "SetEnvironmentVariable"
            && callee.DeclaringType?.Name is "Environment" or "Directory"));
    }

    // The compiler's own caches have names that C# cannot write.
    [Fact]
    public void NoneHasAStaticFieldThatCanChange() => Assert.Empty(
        from type in Types
        from field in type.GetFields(Declared)
        where field is { IsStatic: true, IsInitOnly: false, IsLiteral: false }
        where !$"{type.FullName}".Contains('<', StringComparison.Ordinal)
        select $"{type}.{field.Name}");

    // The command line then sorts by code, and a program with globalisation by language. Pass StringComparer.Ordinal.
    [Fact]
    public void NoneSortsTextsWithoutAComparer() => Assert.Empty(Callers(callee =>
        KeyOf(callee) is { } key && HoldsText(key)
        && !callee.GetParameters().Any(parameter => parameter.ParameterType.Name is "IComparer`1" or "Comparison`1")));

    private static string[] Callers(Func<MethodBase, bool> matches) =>
    [
        .. from call in Calls
           where matches(call.Callee)
           select $"{call.Caller.FullName?.Split('+', '.').Last(name => name[0] != '<')}: {call.Callee.Name}",
    ];

    private static Type? KeyOf(MethodBase callee) => callee switch
    {
        { IsGenericMethod: true, Name: "Order" or "OrderDescending" or "OrderBy" or "OrderByDescending" or "ThenBy" or "ThenByDescending" }
            or { IsGenericMethod: true, Name: "Min" or "Max" or "MinBy" or "MaxBy" or "Sort" } => callee.GetGenericArguments()[^1],
        { Name: "Sort", DeclaringType.GenericTypeArguments: [var item] } => item,
        { Name: ".ctor", DeclaringType: { Name: "SortedSet`1" or "SortedDictionary`2" or "SortedList`2" } sorted } =>
            sorted.GenericTypeArguments.FirstOrDefault(),
        _ => null,
    };

    private static bool HoldsText(Type key) =>
        key == typeof(string) || (key.Name.StartsWith("ValueTuple", StringComparison.Ordinal) && key.GenericTypeArguments.Any(HoldsText));

    private static IEnumerable<MethodBase> CalledBy(MethodBase method)
    {
        var body = method.GetMethodBody()?.GetILAsByteArray() ?? [];
        var ofType = method.DeclaringType?.GetGenericArguments();
        var ofMethod = method.IsGenericMethod ? method.GetGenericArguments() : null;
        for (var at = 0; at < body.Length;)
        {
            var code = Codes[body[at] == 0xFE ? (short)(0xFE00 | body[at + 1]) : body[at]];
            at += code.Size;
            if (code.OperandType == OperandType.InlineMethod
                && method.Module.ResolveMethod(BitConverter.ToInt32(body, at), ofType, ofMethod) is { } callee)
            {
                yield return callee;
            }

            at += code.OperandType switch
            {
                OperandType.InlineNone => 0,
                OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
                OperandType.InlineVar => 2,
                OperandType.InlineI8 or OperandType.InlineR => 8,
                OperandType.InlineSwitch => 4 + (4 * BitConverter.ToInt32(body, at)),
                _ => 4,
            };
        }
    }
}
