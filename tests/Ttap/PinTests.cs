using Railtakt.Core.Checking;
using Railtakt.Ttap.Pins;

namespace Railtakt.Tests.Ttap;

public class PinTests
{
    // Left alone, U waits for T.
    private static readonly Plan Meeting = Tiny.Plan("T IC: A 0, B 10-12, C 20", "U R: C 3, B 11-12, A 22", "V R: A 25, D 30").LeavingPlatforms("B", 1);

    [Fact]
    public void APinnedTrainRunsAsPlannedAndTheOtherGivesWay() =>
        Assert.Equal(["T: A 0, B 13-15, C 23", "U: C 3, B 11-12, A 22"], Meeting.Adjust(Adjusting.Free, rules: new Pin(new() { Train = "U" })).Trains()[..2]);

    [Fact]
    public void ATimeCanBePinnedAsPlannedOrToAnotherMinuteOfThePeriod()
    {
        Assert.Equal("U: C 3, B 11-12, A 22", Meeting.Adjust(Adjusting.Free, rules: new Pin(new() { Train = "U", At = "A" })).Trains()[1]);
        Assert.Equal("U: C 3, B 13-17, A 27", Meeting.Adjust(Adjusting.Free, rules: new Pin(new() { Train = "U", At = "B", Departure = new Instant(77 * 60) })).Trains()[1]);
    }

    [Theory]
    [InlineData("T")]
    [InlineData("U")]
    public void ATrainThatMustRunIsNotTheOneCancelled(string train) => Assert.Contains(
        Meeting.Adjust(Adjusting.Free with { MaxDelay = Duration.Zero }, rules: new MustRun(new() { Train = train })).Timetable().Trains, running => running.Id == train);

    [Fact]
    public void AProtectedConnectionHoldsTheSecondTrain()
    {
        var connection = new Connection(new() { From = "U", To = "V", At = "A" });
        Assert.Equal("V: A 27, D 32", Meeting.Adjust(Adjusting.Free, rules: [connection, new Pin(new() { Train = "T" })]).Trains()[2]);
    }

    [Fact]
    public void TheCheckerSeesEachBeingBroken()
    {
        IOperatingRule[] rules = [new Pin(new() { Train = "U" }), new Pin(new() { Train = "U", At = "B" }), new MustRun(new() { Train = "T" }), new Connection(new() { From = "U", To = "V", At = "A" })];
        Assert.Equal(["connection", "pin", "must-run", "pin"], Checker.Check(Meeting.AdjustedTo("U: C 3, B 13-14, A 24", "V: A 25, D 30"), rules).Select(conflict => conflict.Rule));
        Assert.Empty(Checker.Check(Meeting with { Possessions = [] }, rules));
    }

    [Fact]
    public void PinsThatClashAreNamedAndNoOthers()
    {
        var result = Meeting.Adjust(Adjusting.Free, rules: [new Pin(new() { Train = "T", At = "B" }), new Pin(new() { Train = "V" }), new MustRun(new() { Train = "U" }), new Pin(new() { Train = "U", At = "A" })]);
        Assert.Equal(Status.Infeasible, result.Status);
        Assert.Contains("these cannot all hold: pin of T at B; pin of U at A. Without any one", Assert.Single(result.Notes), StringComparison.Ordinal);
    }

    [Fact]
    public void AConnectionNeedsBothTrainsToStop() => Assert.Equal(
        "T passes B without stopping", Assert.Single(new Connection.Options { From = "T", To = "U", At = "B" }.Validate(Tiny.Plan("T: A 0, ~B 10, C 20", "U: B 15, A 25"))).Message);

    [Fact]
    public void AConnectionTakesItsLeastTimeFromAnEarlierSpot() => Assert.Equal(
        "V: A 29, D 34",
        (Meeting with { Perception = Perception.Usual with { MinTransfer = Duration.Minutes(5) } })
            .Adjust(Adjusting.Free, rules: [new Connection(new() { From = "U", To = "V", At = "A" }), new Pin(new() { Train = "T" })]).Trains()[2]);

    [Fact]
    public void ARuleThatAClosureBreaksIsNamedWithThatClosure()
    {
        Assert.Equal(["With these possessions and options, this cannot hold: pin of T.", "T cannot run as planned: B - C closed."], Notes(new Pin(new() { Train = "T" })));
        Assert.Equal("T cannot leave B: B - C closed. Give the pin only an arrival.", Notes(new Pin(new() { Train = "T", At = "B" }))[1]);
        Assert.Equal("U cannot arrive at B: B - C closed. Give the pin only a departure.", Notes(new Pin(new() { Train = "U", At = "B" }))[1]);
        Assert.Equal("V cannot run as planned: A - D closed.", Notes(new MustRun(new() { Train = "V" }))[1]);
        Assert.Equal("V cannot leave A: A - D closed.", Notes(new Connection(new() { From = "U", To = "V", At = "A" }))[1]);

        static string[] Notes(IOperatingRule rule) => [.. Meeting.Possessing("B-C").Possessing("A-D").Adjust(Adjusting.Free, rules: rule).Notes];
    }
}
