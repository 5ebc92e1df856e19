using Railtakt.Core.Input;
using YamlDotNet.Core;
using Parsed = YamlDotNet.Core.Events;

namespace Railtakt.Engine.Yaml;

/// <summary>Builds nodes from the parser's events. YamlDotNet's own binding guesses at scalars and lets a repeated key win silently.</summary>
internal sealed class YamlReading
{
    private const int Deepest = 32;
    private const int MostValues = 200_000;

    private readonly Dictionary<AnchorName, (Node Node, int Values)> _anchors = [];
    private readonly Scanner _scanner;
    private readonly Parser _parser;
    private readonly Func<long, SourceLocation> _locate;
    private readonly ProblemList _problems;
    private int _values;

    private YamlReading(string text, Func<long, SourceLocation> locate, ProblemList problems)
    {
        _scanner = new(new StringReader(text));
        (_parser, _locate, _problems) = (new(_scanner), locate, problems);
    }

    public static Node ReadFile(string path, ProblemList problems) => ReadText(TextFile.Read(path), path, problems);

    public static Node ReadText(string text, string name, ProblemList problems) =>
        new YamlReading(text, line => new(name, (int)line), problems).ReadDocument();

    public static Node ReadValue(string text, SourceLocation location, ProblemList problems) => new YamlReading(text, _ => location, problems).ReadDocument();

    private Node ReadDocument()
    {
        try
        {
            _parser.Consume<Parsed.StreamStart>();
            if (!_parser.TryConsume<Parsed.DocumentStart>(out _))
            {
                return new Scalar(_locate(1), null);
            }

            var root = ReadNode(depth: 0);
            _parser.Consume<Parsed.DocumentEnd>();
            return _parser.Accept<Parsed.DocumentStart>(out var second)
                ? throw new BadInputException(_locate(second.Start.Line), "a second YAML document starts here", "Keep one scenario in a file.")
                : root;
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException)
        {
            // Some errors, such as a tab, come without a place; the scanner knows how far it got.
            var line = error is YamlException { End.Index: > 0 } placed ? placed.End.Line : error is YamlException ? _scanner.CurrentPosition.Line : _parser.Current?.End.Line ?? 1;
            throw new BadInputException(_locate(line), $"this is not valid YAML{(error is YamlException ? ": " + error.Message.TrimEnd('.') : "")}",
                "Indent with spaces, line up the keys of one entry, close every bracket and quotation mark, and quote text that holds a colon.");
        }
    }

    private Node ReadNode(int depth)
    {
        var start = _parser.Consume<Parsed.ParsingEvent>();
        var (location, valuesBefore) = (_locate(start.Start.Line), _values);
        if (depth > Deepest || ++_values > MostValues)
        {
            throw new BadInputException(location, $"the scenario is nested deeper than {Deepest} levels or has more than {MostValues} values", "Simplify it; aliases count as what they repeat.");
        }

        Node node = start switch
        {
            Parsed.Scalar scalar => new Scalar(location, scalar is { Style: ScalarStyle.Plain, Value: "" or "~" or "null" } ? null : scalar.Value)
            {
                IsBlock = scalar.Style is ScalarStyle.Literal or ScalarStyle.Folded,
            },
            Parsed.SequenceStart => ReadSequence(location, depth),
            Parsed.MappingStart => ReadMapping(location, depth),
            Parsed.AnchorAlias alias when _anchors.TryGetValue(alias.Value, out var anchored) => Repeat(anchored.Node, anchored.Values),
            _ => throw new BadInputException(location, $"*{(start as Parsed.AnchorAlias)?.Value} names no earlier anchor", "Define it with & first, or quote the text."),
        };
        if (start is Parsed.NodeEvent { Anchor: { IsEmpty: false } anchor })
        {
            _anchors[anchor] = (node, _values - valuesBefore);
        }

        return node;
    }

    private Node Repeat(Node node, int values)
    {
        _values += values;
        return node;
    }

    private Sequence ReadSequence(SourceLocation location, int depth)
    {
        var items = ImmutableArray.CreateBuilder<Node>();
        while (!_parser.TryConsume<Parsed.SequenceEnd>(out _))
        {
            items.Add(ReadNode(depth + 1));
        }

        return new(location, items.DrainToImmutable());
    }

    private Mapping ReadMapping(SourceLocation location, int depth)
    {
        var (own, merged) = (new OrderedDictionary<string, Entry>(), new List<Entry>());
        while (!_parser.TryConsume<Parsed.MappingEnd>(out _))
        {
            var (key, value) = (ReadNode(depth + 1), ReadNode(depth + 1));
            ImmutableArray<Node> sources = value is Sequence list ? list.Items : [value];
            if (key is not Scalar { Text: { } name })
            {
                _problems.Add(key.Location, $"a key cannot be {key.Quoted}", "Write a word before the colon.");
            }
            else if (name == "<<" && sources.All(source => source is Mapping))
            {
                merged.AddRange(sources.OfType<Mapping>().SelectMany(source => source.Entries));
            }
            else if (!own.TryAdd(name, new(name, key.Location, value)))
            {
                _problems.Add(key.Location, $"\"{name}\" is already set at {own[name].Location}", "Keep one of the two.");
            }
        }

        return new(location, [.. own.Values.Concat(merged).DistinctBy(entry => entry.Key)]);
    }
}
