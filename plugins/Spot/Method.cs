namespace Railtakt.Spot;

internal enum Method
{
    Search,

    /// <summary>The solver gets the whole linearised model.</summary>
    Whole,
}
