using Railtakt.Periodic;

namespace Railtakt.Core.Periodic.Building;

/// <summary>What keeps trains apart on the open line (Polinder 2020, appendix 2.A), for running times that need not be fixed.</summary>
internal static class SafetyActivities
{
    public static void Add(NetworkDraft draft)
    {
        var (network, open) = (draft.Network, new Availability(draft.Network.Plan));
        var runs =
            from train in network.Plan.Trains
            from position in Enumerable.Range(0, train.Calls.Length - 1)
            group (Place: network.ActivityAfter(network.EventOf(new(train.Id, position, IsArrival: false))), From: train.Calls[position].Point, train.Lane) by train.SectionAfter(position);
        foreach (var section in runs)
        {
            var (tracks, all) = (open.Tracks(section.Key), section.ToList());
            foreach (var (one, other) in all.SelectMany((one, place) => all.Skip(place + 1).Select(other => (one, other))))
            {
                if (one.From == other.From && (tracks < 4 || one.Lane == other.Lane))
                {
                    AddHeadways(draft, one.Place, other.Place);
                }
                else if (one.From != other.From && tracks == 1)
                {
                    AddSingleTrack(draft, one.Place, other.Place);
                }
            }
        }
    }

    // (2.11) at both ends. Each is narrowed by what the other and the running times imply, which usually rules out overtaking by itself.
    private static void AddHeadways(NetworkDraft draft, int first, int second)
    {
        var (one, other, headway) = (draft.Activities[first], draft.Activities[second], draft.Network.Grid.Up(draft.Network.Plan.Norms.Headway));
        var (leastLoss, mostLoss, latest) = (other.Lower - one.Upper, other.Upper - one.Lower, draft.Period - headway);
        var entry = draft.Add(ActivityKind.Headway, one.From, other.From, (headway + Math.Max(0, -mostLoss), latest - Math.Max(0, leastLoss)));
        var exit = draft.Add(ActivityKind.Headway, one.To, other.To, (headway + Math.Max(0, leastLoss), latest - Math.Max(0, -mostLoss)));
        if (leastLoss != mostLoss)
        {
            draft.Require(new([entry, second], [first, exit], 0));
        }
    }

    // (2.15), as the two waits between one train leaving the section and the other entering. With the two runs they fill one period.
    private static void AddSingleTrack(NetworkDraft draft, int first, int second)
    {
        var (one, other, margin) = (draft.Activities[first], draft.Activities[second], draft.Network.Grid.Up(draft.Network.Plan.Norms.Crossing));
        var bounds = (margin, draft.Period - margin - one.Lower - other.Lower);
        draft.Require(new([first, draft.Add(ActivityKind.Crossing, one.To, other.From, bounds), second, draft.Add(ActivityKind.Crossing, other.To, one.From, bounds)], [], draft.Period));
    }
}
