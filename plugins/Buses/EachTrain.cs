namespace Railtakt.Buses;

[Extension("each-train", "Runs one trip for each stretch that a train loses, with that train's stops, and no other.")]
internal sealed class EachTrain : IBusPolicy
{
    public IEnumerable<BusTrip> Revise(Plan plan, IReadOnlyList<BusTrip> proposed) =>
        proposed.Where(trip => trip.IsLikeTrain).Select(trip => trip with { IsRequired = true });
}
