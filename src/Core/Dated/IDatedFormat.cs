namespace Railtakt.Core.Dated;

/// <summary>A format that has trains by dates, and may lack the tracks.</summary>
internal interface IDatedFormat : IReadableFormat
{
    /// <summary>Reads it.</summary>
    /// <param name="path">The file or folder.</param>
    /// <param name="days">The days to read; null for one period.</param>
    /// <param name="tracks">What to put the trains on; null to infer it.</param>
    /// <exception cref="BadInputException">With every problem found.</exception>
    ReadResult Read(string path, DayRequest? days, NamedTracks? tracks);
}

/// <summary>A folder of tracks or a map, which exists.</summary>
/// <param name="Path">From the current folder.</param>
/// <param name="Location">Where the scenario names it.</param>
internal sealed record NamedTracks(string Path, SourceLocation Location);

/// <summary>A format that writes the file which a plan was read from again, with the plan's changes.</summary>
internal interface IAmendingFormat : IFormat
{
    /// <summary>Adds that file to a result folder, if the plan is dated and came from one of this format.</summary>
    /// <returns>Sentences that the user should read.</returns>
    IReadOnlyList<string> Amend(Plan plan, string folder);
}
