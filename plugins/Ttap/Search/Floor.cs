namespace Railtakt.Ttap.Search;

/// <summary>The decisions about some services cost at least so much in any valid schedule, their delays aside.</summary>
internal sealed record Floor(int[] Services, double Least);
