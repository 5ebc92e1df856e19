using Railtakt.Ttap.Pins;

namespace Railtakt.Tests.Ttap;

public class CauseTests
{
    private static readonly Plan Line = Tiny.Plan("T: A 0, B 10-11, C 21-22, D 32");

    [Theory]
    [InlineData(1, 6, "running at C - D; C - D slowed by 6min")]
    [InlineData(6, 1, "running at A - B; A - B slowed by 6min")]
    public void ADelayIsLaidAtTheWorksThatAddMostOfIt(int first, int second, string cause) =>
        Assert.Equal([cause], Line.Possessing("A-B", null, first).Possessing("C-D", null, second).Adjust(Adjusting.Free).Changes("cause"));

    [Fact]
    public void ATrainThatWouldHaveNoPartnerSaysSo()
    {
        var plan = Tiny.Plan("T: A 0, M 50-51, B 61-62, C 70", "U: C 5, ~B 12, M 22-23, A 73").Possessing("B-C");
        Assert.Contains("T | it would have no partner at B; B - C closed", plan.Adjust(Adjusting.Free).Changes("train", "cause"));
    }

    [Fact]
    public void ThePlannersOwnRuleIsNotBlamedOnWorksAtItsPlace()
    {
        var pin = new Pin(new() { Train = "T", At = "B", Departure = new Instant(15 * 60) });
        Assert.Equal(["operating rule pin at B"], Line.LeavingPlatforms("B", 1).Adjust(Adjusting.Free, rules: pin).Changes("cause"));
    }

    [Fact]
    public void NorIsWhatFollowsFromIt()
    {
        var pin = new Pin(new() { Train = "T", At = "A", Departure = new Instant(2 * 60) });
        var result = Tiny.Plan("T: A 0, B 10", "U: A 4, B 14").Adjust(Adjusting.Free, rules: pin);
        Assert.Equal("headway at A - B with T; knock-on from operating rule pin at A with T", result.Changes("cause")[1]);
    }

    [Fact]
    public void TheSummaryLeadsWithWhatIsLostAndDoesNotCountPartsAsService()
    {
        var result = Line.Possessing("B-C").Adjust();
        var shown = result.Figures.Where(figure => figure.Label is not null).Select(figure => figure.Key).ToList();
        Assert.Equal("short_turned", shown[0]);
        Assert.DoesNotContain("trains", shown);
        Assert.Equal(2, result.Figure("trains"));
    }
}
