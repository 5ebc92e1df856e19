using Railtakt.Core.Editing;

namespace Railtakt.Tests.Ttap;

/// <summary>Gives the trains of a random network through runs, reversals and coupled portions.</summary>
internal sealed class RandomVehicles(RandomNetwork random)
{
    public Plan Linked(Plan plan, int links)
    {
        plan = plan.ChangeTrains(train => train with { Type = train.IsFreight ? "IC" : train.Type });
        for (var link = 0; link < links; link++)
        {
            var train = random.Pick([.. plan.Trains]);
            plan = random.Pick<Func<Plan, Train, string, Plan>>(WithPortion, WithPortion, InTwo, WithReturn)(plan, train, $"V{link}");
        }

        return plan;
    }

    // It shares some of the train's way, and may go on to another neighbour.
    private Plan WithPortion(Plan plan, Train train, string name)
    {
        var first = random.Pick(0, 0, train.Calls.Length - 2);
        var last = random.Pick(first + 1, train.Calls.Length - 1, train.Calls.Length - 1);
        List<Call> calls = [.. train.Calls[first..(last + 1)]];
        var (begins, ends) = (calls[0], calls[^1]);
        calls[0] = begins with { Arrival = begins.Departure, Stops = true };
        calls[^1] = ends with { Departure = ends.Arrival + Duration.Minutes(random.Pick(0, 1, 3)), Stops = true };
        if (random.Pick(true, false))
        {
            calls.Add(Neighbour(plan, ends, calls[^1].Departure + Duration.Minutes(2)));
        }
        else if (random.Pick(true, false))
        {
            calls[0] = calls[0] with { Arrival = begins.Departure - Duration.Minutes(random.Pick(1, 3)), MinRun = null };
            calls.Insert(0, Neighbour(plan, begins, calls[0].Arrival - Duration.Minutes(2)));
        }

        var portion = train with { Id = name, Calls = [.. calls] };
        return plan.AddTrain(portion).Coupling(train.Id.Value, name, begins.Point.Value, ends.Point.Value);
    }

    private Plan InTwo(Plan plan, Train train, string name)
    {
        var goesOn = VehicleLinks.Of(plan).AtEndOf(train.Id).Any() || plan.Turnarounds.Any(turn => turn.Arriving == train.Id);
        if (goesOn || train.Calls is not [_, { Stops: true } stop, _, ..])
        {
            return WithReturn(plan, train, name);
        }

        var onward =
            train with { Id = name, Type = random.Pick("R", "IC"), Calls = [stop with { Arrival = stop.Departure }, .. train.Calls[2..]] };
        var feeder = train with { Calls = [train.Calls[0], stop with { Departure = stop.Arrival }] };
        return plan.ChangeTrains(other => other.Id == train.Id ? feeder : other).AddTrain(onward).GoingOn(train.Id.Value, name);
    }

    private Plan WithReturn(Plan plan, Train train, string name)
    {
        var end = train.Calls[^1];
        var leaves = end.Arrival + Duration.Minutes(random.Pick(0, 1, 2, 4));
        var back = train with { Id = name, Calls = [new(end.Point, leaves, leaves), Neighbour(plan, end, leaves + Duration.Minutes(2))] };
        return plan.AddTrain(back).GoingOn(train.Id.Value, name, atPlatform: random.Pick(true, true, false));
    }

    private Call Neighbour(Plan plan, Call call, Instant time) =>
        new(random.Pick([.. plan.Infrastructure.Neighbours(call.Point)]), time, time);
}
