using System.Xml;
using System.Xml.Linq;
using Railtakt.Core.Input;

namespace Railtakt.Formats.RailMl;

/// <summary>Typed access to a railML document. Each version has a namespace of its own, so names go by the root's.</summary>
internal sealed class RailMlFile(string path, XElement root)
{
    private readonly Dictionary<string, Dictionary<string, XElement>> _byId = [];

    public string Path => path;

    public XElement Root => root;

    public ProblemList Problems { get; } = new();

    public static string? Text(XElement? element, string attribute) => ((string?)element?.Attribute(attribute))?.Trim() is { Length: > 0 } text ? text : null;

    public static bool? Flag(XElement? element, string attribute) => Text(element, attribute) is { } text ? text is "true" or "1" : null;

    /// <summary>The first element of this name below <paramref name="parent"/>.</summary>
    public XElement? First(string name, XElement? parent) => parent is null ? null : All(name, parent).FirstOrDefault();

    /// <summary>The elements of this name below <paramref name="parent"/>, or anywhere.</summary>
    public IEnumerable<XElement> All(string name, XElement? parent = null) => (parent ?? root).Descendants(root.Name.Namespace + name);

    public void Reject(XElement element, string message, string remedy) => Problems.Add(new(path, ((IXmlLineInfo)element).LineNumber), message, remedy);

    /// <summary>The element that an attribute refers to; null if it names none.</summary>
    public XElement? Follow(XElement? element, string attribute, string kind)
    {
        if (element is null || Text(element, attribute) is not { } id)
        {
            return null;
        }

        var known = _byId.GetValueOrDefault(kind) ?? (_byId[kind] = All(kind).DistinctBy(other => Text(other, "id") ?? "").ToDictionary(other => Text(other, "id") ?? ""));
        if (!known.TryGetValue(id, out var found))
        {
            Reject(element, $"no {kind} \"{id}\"", $"Export the file with all its {kind} elements.");
        }

        return found;
    }

    public T? Parse<T>(XElement? element, string attribute, Func<string, T?> parse, string example)
        where T : struct
    {
        var value = Text(element, attribute) is { } text ? parse(text) : null;
        if (value is null && element is not null && Text(element, attribute) is { } faulty)
        {
            Reject(element, $"{attribute} cannot be \"{faulty}\"", $"Write it like {example}.");
        }

        return value;
    }

    public int? Whole(XElement? element, string attribute, int least = 0, int most = int.MaxValue) =>
        Parse(element, attribute, text => Scalars.WholeNumber(text) is { } number && number >= least && number <= most ? number : (int?)null, "1");

    public DateOnly? Date(XElement? element, string attribute) => Parse(element, attribute, text => Scalars.Date(text[..Math.Min(text.Length, 10)]), "2026-12-31");

    public int? Seconds(XElement? element, string attribute) => Parse(element, attribute, Period, "PT1M30S");

    private static int? Period(string text)
    {
        try
        {
            return Math.Round(XmlConvert.ToTimeSpan(text).TotalSeconds) is var seconds and >= 0 && seconds <= Duration.Longest.Seconds ? (int)seconds : null;
        }
        catch (Exception error) when (error is FormatException or OverflowException)
        {
            return null;
        }
    }
}
