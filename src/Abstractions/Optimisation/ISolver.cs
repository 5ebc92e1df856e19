namespace Railtakt.Optimisation;

/// <summary>A solver backend.</summary>
public interface ISolver : IExtension
{
    /// <summary>What it takes natively. The host rewrites anything else into plain linear rows first.</summary>
    SolverCapabilities Capabilities { get; }

    /// <summary>False if all variables must be whole numbers. Nothing can be rewritten to make up for that.</summary>
    bool TakesContinuousVariables => true;

    /// <summary>The solver's name and version, for the result's summary.</summary>
    string Version { get; }

    /// <summary>Solves a model. Several threads may call this at once.</summary>
    SolveResult Solve(Model model, SolveSettings settings);
}

/// <summary>What a backend takes beyond integer variables and plain linear rows.</summary>
[Flags]
public enum SolverCapabilities
{
    /// <summary>Nothing more.</summary>
    None = 0,

    /// <summary>Rows with <see cref="Row.EnforcedBy"/>.</summary>
    EnforcedRows = 1,

    /// <summary><see cref="Cumulative"/> resources.</summary>
    Cumulatives = 2,
}
