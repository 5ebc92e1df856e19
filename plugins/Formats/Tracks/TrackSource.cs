using Railtakt.Core.Dated;
using Railtakt.Core.Input;
using Railtakt.Formats.Files;
using Railtakt.Formats.Maps;
using Railtakt.Formats.NetworkFolder;

namespace Railtakt.Formats.Tracks;

/// <summary>What a network's <c>tracks</c> names: a folder of points and sections, or a map.</summary>
internal sealed record TrackSource(ImmutableArray<string> Files)
{
    private const string Ending = ".csv";

    public static TrackSource None { get; } = new([]);

    public Infrastructure? Folder { get; init; }

    /// <summary>Those of the folder's own table.</summary>
    public List<StatedWay> Ways { get; init; } = [];

    public MapSource? Map { get; init; }

    public ImmutableArray<string> Notes { get; init; } = [];

    /// <exception cref="BadInputException">It is neither, or its tables are faulty.</exception>
    public static TrackSource Open(NamedTracks? named)
    {
        if (named is not var (path, location))
        {
            return None;
        }

        if (File.Exists(path) && MapSource.Open(path) is { } map)
        {
            return new([path]) { Map = map };
        }

        if (!FileSet.Holds(path, Ending, Layouts.Required))
        {
            var isPacked = Path.GetExtension(path).ToUpperInvariant() is ".BZ2" or ".GZ";
            var remedy = isPacked
                ? "Unpack it, or download the .osm.pbf file."
                : "Name a folder with points.csv and sections.csv, or an undamaged OpenStreetMap extract (.osm.pbf or .osm).";
            throw new BadInputException(location, $"\"{path}\" cannot be read as tracks", remedy);
        }

        using var files = new FileSet(path, Ending);
        var problems = new ProblemList();
        var ways = WayTable.Read(files, problems);
        var read = problems.Collect(() => FolderReader.ReadTracks(files));
        problems.ThrowIfAny();
        return new(files.FilesRead) { Folder = read?.Plan.Infrastructure, Ways = ways, Notes = read?.Notes ?? [] };
    }

    public ReadResult AddedTo(ReadResult read) => read with { Files = [.. read.Files, .. Files], Notes = [.. Notes, .. read.Notes] };
}
