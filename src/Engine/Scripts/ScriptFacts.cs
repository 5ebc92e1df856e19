using System.Text.Json.Serialization;

namespace Railtakt.Engine.Scripts;

/// <summary>What a script's text shows. It holds for any network, so it is cached with the compiled script.</summary>
/// <param name="Mentions">The names that it looks for.</param>
/// <param name="NewNames">The names that it gives.</param>
/// <param name="Warnings">What is probably a mistake on any network.</param>
/// <param name="Edits">Its calls of plan edits, in the order in which a statement makes them.</param>
/// <param name="TimeEdits">Where it sets an arrival or a departure itself.</param>
internal sealed record ScriptFacts(
    Mention[] Mentions, NewName[] NewNames, ScriptWarning[] Warnings, EditSite[] Edits, ScriptLine[] TimeEdits);

/// <summary>A line as the compiler knows it; see <see cref="ScriptSource.Locate(ScriptLine)"/>.</summary>
internal sealed record ScriptLine(string File, int Line);

/// <summary>What a text must be for a comparison with it ever to hold.</summary>
internal enum NameKind
{
    PointId,
    PointName,
    PointLabel,

    /// <summary>An id or a name, in any case.</summary>
    Point,
    TrainId,

    /// <summary>Also the planned train behind a part or a run.</summary>
    Train,
    Line,
    Type,
}

/// <summary>A name that is looked for, as a whole or as a part of one.</summary>
internal sealed record Mention(NameKind Kind, string Text, ScriptLine At, bool IgnoresCase = false, bool IsPart = false);

/// <summary>A name given to a train or a point. Without a text it is computed.</summary>
internal sealed record NewName(NameKind Kind, string? Text);

internal sealed record ScriptWarning(ScriptLine At, string Message, string Remedy);

/// <summary>A stack trace knows only where a statement starts, and a chain of edits has a line for each.</summary>
internal sealed record EditSite(string Method, ScriptLine Statement, ScriptLine At);

// Generated, since reflection would take longer than reading the cache saves on a small script.
[JsonSerializable(typeof(ScriptFacts))]
internal sealed partial class ScriptFactsJson : JsonSerializerContext;
