using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;
using Styles = YamlDotNet.Core.Events;

namespace Railtakt.Host.Yaml;

internal static class YamlWriting
{
    public static string Text(Node root)
    {
        using var writer = new StringWriter { NewLine = "\n" };
        new YamlStream(new YamlDocument(Convert(root, depth: 0))).Save(writer, assignAnchors: false);
        return writer.ToString().TrimEnd() is [.. var body, '\n', '.', '.', '.'] ? body + "\n" : writer.ToString();
    }

    // Deep down, one line for each entry reads best.
    private static YamlNode Convert(Node node, int depth) => node switch
    {
        Mapping mapping => new YamlMappingNode(mapping.Entries.Select(entry => KeyValuePair.Create((YamlNode)entry.Key, Convert(entry.Value, depth + 1))))
        {
            Style = depth >= 2 ? Styles.MappingStyle.Flow : Styles.MappingStyle.Block,
        },
        Sequence list => new YamlSequenceNode(list.Items.Select(item => Convert(item, depth + 1))),
        Scalar { Text: { } text } => new YamlScalarNode(text) { Style = text is "" or "~" or "null" ? ScalarStyle.DoubleQuoted : ScalarStyle.Any },
        _ => new YamlScalarNode("~"),
    };
}
