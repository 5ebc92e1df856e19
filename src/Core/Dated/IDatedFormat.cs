namespace Railtakt.Core.Dated;

/// <summary>A format that has trains by dates, and may lack the tracks.</summary>
internal interface IDatedFormat : IReadableFormat
{
    /// <summary>Reads it.</summary>
    /// <param name="path">The file or folder.</param>
    /// <param name="days">The days to read; null for one period.</param>
    /// <param name="tracks">The infrastructure to put the trains on; null to infer it.</param>
    /// <exception cref="BadInputException">With every problem found.</exception>
    ReadResult Read(string path, DayRequest? days, Infrastructure? tracks);
}

/// <summary>A format that can hold points and sections alone.</summary>
internal interface ITracksFormat : IReadableFormat
{
    /// <summary>A plan without trains.</summary>
    /// <exception cref="BadInputException">With every problem found.</exception>
    ReadResult ReadTracks(string path);
}

/// <summary>A format that writes the file which a plan was read from again, with the plan's changes.</summary>
internal interface IAmendingFormat : IFormat
{
    /// <summary>Adds that file to a result folder, if the plan is dated and came from one of this format.</summary>
    /// <returns>Sentences that the user should read.</returns>
    IReadOnlyList<string> Amend(Plan plan, string folder);
}
