namespace Railtakt.Tests.Abstractions;

public class ValueTests
{
    [Theory]
    [InlineData("90s", 90)]
    [InlineData("1.5min", 90)]
    [InlineData("3 min", 180)]
    [InlineData("2h", 7200)]
    [InlineData("0", 0)]
    [InlineData("10", null)]
    [InlineData("3m", null)]
    [InlineData("-1s", null)]
    [InlineData("0.5s", null)]
    [InlineData("99999999999999999999999999h", null)]
    public void ADurationNeedsAUnitAndWholeSeconds(string text, int? seconds) => Assert.Equal(seconds, Duration.TryParse(text, out var duration) ? duration.Seconds : null);

    [Theory]
    [InlineData("8:05", 29_100)]
    [InlineData("08:05:30", 29_130)]
    [InlineData("25:10:00", 90_600)]
    [InlineData("8:5", null)]
    [InlineData("8:60", null)]
    [InlineData("805", null)]
    [InlineData("999999:00", null)]
    public void ATimeIsHoursAndMinutes(string text, int? seconds) => Assert.Equal(seconds, Instant.TryParse(text, out var time) ? time.Seconds : null);

    [Theory]
    [InlineData("5%", "5%")]
    [InlineData("0.001", "0.1%")]
    [InlineData("5", null)]
    [InlineData("1", null)]
    [InlineData("101%", null)]
    public void AShareIsAPercentageOrAFraction(string text, string? read) => Assert.Equal(read, Share.TryParse(text, out var share) ? share.ToString() : null);

    [Fact]
    public void ExtraTimeIsSharedOutOverTheWayAndOverlapsAddUp()
    {
        var open = new Availability(Tiny.Plan("T: A 0, B 5, C 10").Possessing("A-B-C", null, extraMinutes: 3).Possessing("C-B", 1, extraMinutes: 1));
        Assert.Equal([(2, 90), (1, 150)], Tiny.Way("A-B-C").Sections.Select(section => (open.Tracks(section), open.ExtraTime(section).Seconds)));
    }
}
