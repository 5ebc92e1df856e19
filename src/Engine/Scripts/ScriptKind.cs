namespace Railtakt.Engine.Scripts;

/// <summary>What a script can see, and what its last line must be.</summary>
internal sealed record ScriptKind(Type? Globals, Type Result)
{
    /// <summary>Nullable, so that a script that forgets its value is told so instead of weighing zero.</summary>
    public static ScriptKind Weight { get; } = new(typeof(WeightedItem), typeof(double?));

    public static ScriptKind Step { get; } = new(typeof(EditScriptGlobals), typeof(Plan));

    public static ScriptKind Classes { get; } = new(null, typeof(object));
}
