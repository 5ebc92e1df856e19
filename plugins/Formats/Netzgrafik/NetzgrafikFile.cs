using Railtakt.Formats.Files;

namespace Railtakt.Formats.Netzgrafik;

/// <summary>A parsed export that can say on which line an entry stands.</summary>
internal sealed class NetzgrafikFile
{
    public const string ExportAgain = "Correct it, or export the network again from the Netzgrafik-Editor.";

    private readonly JsonFile _file;

    public NetzgrafikFile(string path)
    {
        (Path, _file) = (path, new(path));
        Document = _file.Read(DocumentJson.Default.Document, ExportAgain);
        if (HasNullEntry(Document))
        {
            throw new BadInputException(new(path), "a list has null for an entry", ExportAgain);
        }
    }

    public string Path { get; }

    public Document Document { get; }

    public SourceLocation Locate(string list, int index) => _file.Locate(list, index);

    // Nullable annotations are enforced on properties, but not on the entries of lists.
    private static bool HasNullEntry(Document document)
    {
        IEnumerable<IEnumerable<object?>> lists =
            [document.Nodes, document.TrainrunSections, document.Trainruns, document.Metadata.TrainrunCategories, document.Metadata.TrainrunFrequencies];
        return lists.Any(list => list.Contains(null))
            || document.Nodes.Any(node => node.Ports?.Contains<object?>(null) == true || node.Transitions?.Contains<object?>(null) == true);
    }
}
