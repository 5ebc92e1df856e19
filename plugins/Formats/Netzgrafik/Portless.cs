namespace Railtakt.Formats.Netzgrafik;

/// <summary>Completes a file that another program wrote for the editor, without ports, as the editor does on importing it.</summary>
internal static class Portless
{
    public static bool Is(Document document) =>
        document.Nodes.Exists(node => node.Ports is null) || document.Nodes.TrueForAll(node => node.Ports is []);

    /// <summary>Each section, in the file's order, joins its trainrun's latest open end at each of its nodes. A ring stays open.</summary>
    public static Document Completed(Document document)
    {
        var given = document.Nodes.ToDictionary(node => node.Id);
        var nodes = document.Nodes.ToDictionary(node => node.Id, _ => (Ports: new List<Port>(), Transitions: new List<Transition>()));
        var kinds = document.Trainruns.ToDictionary(
            trainrun => trainrun.Id,
            trainrun => document.Metadata.TrainrunCategories.First(category => category.Id == trainrun.CategoryId).FachCategory ?? "");
        var open = new Dictionary<(int Node, int Trainrun), List<int>>();

        // By port, the one at the far end of its piece.
        var farEnds = new Dictionary<int, int>();
        foreach (var (index, section) in document.TrainrunSections.Index())
        {
            (farEnds[2 * index], farEnds[(2 * index) + 1]) = ((2 * index) + 1, 2 * index);
            Attach(section, given[section.SourceNodeId], 2 * index, section.SourcePortId);
            Attach(section, given[section.TargetNodeId], (2 * index) + 1, section.TargetPortId);
        }

        return document with
        {
            Nodes = document.Nodes.ConvertAll(node => node with { Ports = nodes[node.Id].Ports, Transitions = nodes[node.Id].Transitions }),
            TrainrunSections = document.TrainrunSections.ConvertAll(WithMinutesOnly),
        };

        void Attach(TrainrunSection section, Node node, int port, int? stated)
        {
            nodes[node.Id].Ports.Add(new(port, section.Id));
            open.TryAdd((node.Id, section.TrainrunId), []);
            var ends = open[(node.Id, section.TrainrunId)];
            if (ends.FindLastIndex(end => farEnds[end] != port) is not (var place and >= 0))
            {
                ends.Add(port);
                return;
            }

            var passes = node.TrainrunCategoryHaltezeiten?.GetValueOrDefault(kinds[section.TrainrunId])?.NoHalt == true
                || (node.Transitions ?? []).Exists(way => way.IsNonStopTransit && new int?[] { way.Port1Id, way.Port2Id }.Contains(stated));
            nodes[node.Id].Transitions.Add(new(ends[place], port, passes));
            var (one, other) = (farEnds[ends[place]], farEnds[port]);
            (farEnds[one], farEnds[other]) = (other, one);
            ends.RemoveAt(place);
        }
    }

    private static TrainrunSection WithMinutesOnly(TrainrunSection section) => section with
    {
        SourceDeparture = new(section.SourceDeparture.Time),
        TargetArrival = new(section.TargetArrival.Time),
        TargetDeparture = new(section.TargetDeparture.Time),
        SourceArrival = new(section.SourceArrival.Time),
    };
}
