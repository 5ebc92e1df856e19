using System.Text;
using System.Xml;
using System.Xml.Linq;
using Railtakt.Core.Input;

namespace Railtakt.Formats.Files;

/// <summary>XML without document types, so without entities or anything fetched from elsewhere.</summary>
internal static class XmlFile
{
    private const int Deepest = 64;

    // A file may declare any of the old code pages.
    static XmlFile() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static XElement Read(Source source)
    {
        Scan(source);
        using var reader = Open(source);
        return XElement.Load(reader, LoadOptions.SetLineInfo);
    }

    /// <summary>Refuses what is not well-formed, or is beyond the limits, before any of it is kept.</summary>
    public static void Scan(Source source)
    {
        try
        {
            using var reader = Open(source);
            while (reader.Read())
            {
                if (reader.Depth > Deepest)
                {
                    throw new BadInputException(new(source.Name, (reader as IXmlLineInfo)?.LineNumber), $"elements are nested deeper than {Deepest} levels", "Export the file again.");
                }
            }
        }
        catch (XmlException error)
        {
            var reason = error.Message.Contains("DTD", StringComparison.Ordinal) ? "it has a DOCTYPE, and entities are not allowed"
                : error.Message.Contains(nameof(XmlReaderSettings.MaxCharactersInDocument), StringComparison.Ordinal) ? $"it is larger than {TextFile.Largest >> 20} MB"
                : error.Message.Split(" Line ")[0].TrimEnd('.');
            throw new BadInputException(new(source.Name, error.LineNumber > 0 ? error.LineNumber : null), $"this XML cannot be read: {reason}", "Correct it, or export it again in the encoding that its first line names.");
        }
    }

    private static XmlReader Open(Source source) => XmlReader.Create(source.Open(), new()
    {
        DtdProcessing = DtdProcessing.Prohibit,
        MaxCharactersInDocument = TextFile.Largest,
        IgnoreComments = true,
        IgnoreWhitespace = true,
        CloseInput = true,
    });
}
