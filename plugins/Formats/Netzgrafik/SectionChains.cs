namespace Railtakt.Formats.Netzgrafik;

/// <summary>Joins sections into runs through the nodes' transitions; their order and orientation in the file mean nothing.</summary>
internal sealed class SectionChains
{
    private readonly Dictionary<(int Node, int Section), (TrainrunSection Next, bool IsNonStop)> _onward = [];

    public SectionChains(Document document)
    {
        var sections = document.TrainrunSections.ToDictionary(section => section.Id);
        foreach (var node in document.Nodes)
        {
            foreach (var transition in node.Transitions ?? [])
            {
                if ((At(node, transition.Port1Id), At(node, transition.Port2Id)) is ({ } one, { } other) && one.TrainrunId == other.TrainrunId)
                {
                    _onward[(node.Id, one.Id)] = (other, transition.IsNonStopTransit);
                    _onward[(node.Id, other.Id)] = (one, transition.IsNonStopTransit);
                }
                else
                {
                    BrokenTransitions.Add((node, transition));
                }
            }
        }

        TrainrunSection? At(Node node, int portId) =>
            node.Ports?.Find(port => port.Id == portId) is { } port && sections.TryGetValue(port.TrainrunSectionId, out var section)
                && (section.SourceNodeId == node.Id || section.TargetNodeId == node.Id) ? section : null;
    }

    /// <summary>Those that do not join two sections of one trainrun at their node.</summary>
    public List<(Node Node, Transition Transition)> BrokenTransitions { get; } = [];

    public bool PassesAfter(Traversal traversal) => _onward.GetValueOrDefault((traversal.To, traversal.Section.Id)).IsNonStop;

    /// <summary>The connected pieces of one trainrun, each in the direction of its lowest-numbered section. A ring is opened before that section.</summary>
    public IEnumerable<List<Traversal>> Pieces(IEnumerable<TrainrunSection> sections)
    {
        var used = new HashSet<int>();
        foreach (var section in sections.OrderBy(section => section.Id).Where(section => used.Add(section.Id)))
        {
            var middle = new Traversal(section, IsForward: true);
            var after = Follow(middle, used).ToList();
            yield return [.. Follow(middle.Reversed, used).Select(traversal => traversal.Reversed).Reverse(), middle, .. after];
        }
    }

    private IEnumerable<Traversal> Follow(Traversal traversal, HashSet<int> used)
    {
        while (_onward.TryGetValue((traversal.To, traversal.Section.Id), out var onward) && used.Add(onward.Next.Id))
        {
            traversal = new(onward.Next, onward.Next.SourceNodeId == traversal.To);
            yield return traversal;
        }
    }
}
