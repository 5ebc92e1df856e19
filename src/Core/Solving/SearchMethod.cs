namespace Railtakt.Core.Solving;

/// <summary>The <c>method</c> of a step that has both a search and an exact model.</summary>
internal enum SearchMethod
{
    /// <summary>The search, and the solver where the model is small.</summary>
    Auto,

    Search,

    /// <summary>The solver gets the whole model.</summary>
    Whole,
}
