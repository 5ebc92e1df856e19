namespace Railtakt.Core.Periodic.Building;

/// <summary>When trains take platforms, clearance included, at the points that could run short of them.</summary>
internal static class PlatformHolds
{
    public static ImmutableArray<Resource> Of(NetworkDraft draft)
    {
        var open = new Availability(draft.Network.Plan);
        return
        [
            .. from standing in Standing.All(draft.Network.Plan)
               group draft.Network.HoldOf(standing, draft.Activities) by standing.Point into holds
               let limit = open.Platforms(holds.Key)
               where limit < holds.Sum(hold => (hold.Length + (hold.Activity is { } place ? draft.Activities[place].Span : 0) + draft.Period - 1) / draft.Period)
               select new Resource(holds.Key, limit.GetValueOrDefault(), [.. holds]),
        ];
    }
}
