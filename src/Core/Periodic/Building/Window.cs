namespace Railtakt.Core.Periodic.Building;

/// <summary>Bounds on the steps from one event to another, counted along their trains without wrapping round the period.</summary>
internal readonly record struct Window(int From, int To, int Lower, int Upper)
{
    /// <summary>Stands for no bound.</summary>
    public const int Far = 1 << 28;

    public int Span => Upper - Lower;

    public bool HasLower => Lower > -Far / 2;

    public bool HasUpper => Upper < Far / 2;

    public Window Shifted(int steps) => this with { Lower = HasLower ? Lower + steps : -Far, Upper = HasUpper ? Upper + steps : Far };

    public Window Within(Window other) => this with { Lower = Math.Max(Lower, other.Lower), Upper = Math.Min(Upper, other.Upper) };

    public bool Covers(Window other) => Lower <= other.Lower && Upper >= other.Upper;
}
