using Railtakt.Ttap;

namespace Railtakt.Tests.Ttap;

public class PassingTests
{
    private static readonly TtapOptions Whole = Adjusting.ForTrains with { ShortTurning = TurningFreedom.Fixed };

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void OneTrainWaitsOutsideSingleTrackWorksWhoseHaltHasNoLoop(bool isDated)
    {
        var plan = Tiny.Plan("T: A 10, H 13-14, B 17", "U: B 10, H 13-14, A 18").WithPoint("H", point => point with { CanTurn = false })
            .Possessing("A-H-B", openTracks: 1);
        plan = isDated ? plan.OnADay().During(0, 60) : plan;
        var result = plan.Adjust(Whole);
        Assert.Equal(["T: A 10, H 13-14, B 17", "U: B 18, H 21-22, A 26"], result.Trains());
        Assert.StartsWith("loop at H with T", Assert.Single(result.Changes("cause")), StringComparison.Ordinal);
        Assert.Equal(plan.Text(), plan.WithLoop("H", true).Adjust(Whole).Trains());
    }

    [Fact]
    public void AStopIsLengthenedForAnOvertakingOnlyAtALoop()
    {
        // F is planned to overtake S out on the line, and its delay costs far more.
        var plan = Tiny.Plan("S: A 0, H 5-6, B 20", "F: A 4, ~H 9, B 15");
        var options = Whole with
        {
            ExistingConflicts = ExistingConflicts.Resolve,
            DelayWeight = new(item => item.Train.Id == "F" ? 100 : item.Position == 1 ? 10 : 1, "by train"),
        };
        Assert.Equal(["S: A 0, H 5-12, B 26", "F: A 4, ~H 9, B 15"], plan.Adjust(options).Trains());
        Assert.Equal(["S: A 7, H 12-13, B 27", "F: A 4, ~H 9, B 15"], plan.WithLoop("H", false).Adjust(options).Trains());
    }

    [Theory]
    [InlineData(true, "F: A 0, ~B 7, Z 14")]
    [InlineData(false, "F: A 14, ~B 21, Z 28")]
    public void ReroutedFreightMeetsATrainOnlyAtALoop(bool hasLoop, string path)
    {
        var planned = Tiny.Plan("F freight: A 0, Z 10", "P: Z 0, B 6-8, A 13");
        var sections = planned.Infrastructure.Sections.Select(section => section with { LengthKm = 6, Tracks = 1 });
        var plan = (planned with { Infrastructure = new(planned.Infrastructure.Points, sections) })
            .WithLoop("B", hasLoop).Possessing("A-Z");
        var minute = Duration.Minutes(1);
        var options = Whole with { MaxDelay = minute, Freight = new() { MaxSpeed = 60, StartingTime = minute, BrakingTime = minute } };
        Assert.Equal([path, "P: Z 0, B 6-8, A 13"], plan.Adjust(options).Trains());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ALateTrainHoldsUpOneFromAnotherLineOnlyAtAStatedJunction(bool isDated)
    {
        var plan = Tiny.Plan("T: A 5, J 15", "U: B 8, J 18").Possessing("A-J", openTracks: null, extraMinutes: 2);
        plan = isDated ? plan.OnADay().During(0, 60) : plan;
        Assert.Equal(120, plan.Adjust(Whole).Objective);
        var result = (plan with { Junctions = [new("J")] }).Adjust(Whole);
        Assert.Equal(240, result.Objective);
        Assert.Contains(result.Changes("cause"), cause => cause.StartsWith("junction at J with T", StringComparison.Ordinal));
    }
}
