namespace Railtakt.Ttap.Search;

/// <summary>What a thread of the <see cref="LazySearch"/> can do next.</summary>
internal enum Job
{
    Bound,
    BoundDecisions,
    BoundDistricts,
    InsertFreight,
    Anneal,
    SolveNeighbourhood,
    Reinstate,
    Adopt,
    Restart,
}
