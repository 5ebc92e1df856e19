using Railtakt.Events;

namespace Railtakt.Ttap.Vehicles;

/// <summary>Finds the legs of a model by the planned timetable's events.</summary>
internal sealed class PlannedLegs(ImmutableArray<Service> services)
{
    private readonly ILookup<TrainId, Service> _services = services.ToLookup(service => service.Train.Id);

    /// <summary>Null for a bystander's, and for one that a closure has taken. Not for freight, which may have detours.</summary>
    public Leg? With(CallEvent at)
    {
        foreach (var service in _services[at.Train])
        {
            var place = at.Position - (at.IsArrival ? 1 : 0) - service.Legs[0].Departure.Position;
            if (place >= 0 && place < service.Legs.Length)
            {
                return service.Legs[place];
            }
        }

        return null;
    }
}
