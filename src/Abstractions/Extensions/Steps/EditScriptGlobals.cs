namespace Railtakt;

/// <summary>What a script that edits the plan can see.</summary>
/// <param name="plan">The plan so far.</param>
public sealed class EditScriptGlobals(Plan plan)
{
    /// <summary>The plan so far. The script ends with the changed one.</summary>
    public Plan Plan { get; } = plan;
}
