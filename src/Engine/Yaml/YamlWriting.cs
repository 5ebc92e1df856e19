using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;
using Styles = YamlDotNet.Core.Events;

namespace Railtakt.Engine.Yaml;

internal static class YamlWriting
{
    private const int FlowDepth = 2;

    public static string Line(Node value) => Text(value, FlowDepth).TrimEnd();

    public static string Text(Node root, int depth = 0)
    {
        using var writer = new StringWriter { NewLine = "\n" };
        new YamlStream(new YamlDocument(Convert(root, depth))).Save(writer, assignAnchors: false);
        return writer.ToString().TrimEnd() is [.. var body, '\n', '.', '.', '.'] ? body + "\n" : writer.ToString();
    }

    // Deep down, one line for each entry reads best.
    private static YamlNode Convert(Node node, int depth) => node switch
    {
        Mapping mapping => new YamlMappingNode(mapping.Entries.Select(entry => KeyValuePair.Create((YamlNode)entry.Key, Convert(entry.Value, depth + 1))))
        {
            Style = depth >= FlowDepth ? Styles.MappingStyle.Flow : Styles.MappingStyle.Block,
        },
        Sequence list => new YamlSequenceNode(list.Items.Select(item => Convert(item, depth + 1))) { Style = depth >= FlowDepth ? Styles.SequenceStyle.Flow : Styles.SequenceStyle.Any },
        Scalar { Text: { } text } => new YamlScalarNode(text) { Style = text is "" or "~" or "null" ? ScalarStyle.DoubleQuoted : ScalarStyle.Any },
        _ => new YamlScalarNode("~"),
    };
}
