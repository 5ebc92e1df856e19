namespace Railtakt.Tests.Formats;

/// <summary>From a scenario to what is published on each day.</summary>
public sealed class WorksOnFeedTests : IDisposable
{
    private const string Morning = "m: A 8:00, B 8:07, C1 8:15, D 8:23";
    private const string Late = "n: A 23:00, B 23:07, C1 23:15, D 23:23";
    private const string Nights = "possessions: [{ between: [C, D], from: 2026-03-10, until: 2026-03-13, daily: 22:00-05:00 }]\n";

    private readonly TinyFeed _feed = new();

    public WorksOnFeedTests() => _feed.Trips(Morning, Late, "e: A 5:30, B 5:37");

    public void Dispose() => _feed.Dispose();

    [Fact]
    public void HoursWithoutADateBindOnlyTheDaysThatAreNamed()
    {
        var feed = Published("network: { path: feed, days: 2026-03-10 }\npossessions:\n"
            + "- { between: [C, D], from: 7:00, until: 9:00 }\n- { between: [C, D], from: 22:30, until: 5:00 }\nsteps: [ttap]");
        Assert.Equal((0, 2), (Through(feed, 10), Through(feed, 11)));
    }

    [Fact]
    public void WorksThatLastThroughoutLeaveOutNoDayInBetween()
    {
        var feed = Published("network: { path: feed, days: [2026-03-10, 2026-03-14] }\npossessions: [{ between: [C, D] }]\nsteps: [ttap]");
        Assert.Equal([2, 0, 0, 0, 0, 0, 2], Enumerable.Range(9, 7).Select(day => Through(feed, day)));
    }

    [Fact]
    public void EveryNightIsAmendedThoughOneIsSolvedAndThatResultIsNotAdjustedAgain()
    {
        var feed = Published($"network: feed\n{Nights}steps: [ttap]");
        Assert.Equal([2, 1, 1, 1, 1, 2], Enumerable.Range(9, 6).Select(day => Through(feed, day)));

        Directory.Move(_feed.Files["out"], _feed.Files["shared"]);
        Assert.Contains("cannot be adjusted again", Refusal("network: shared\nsteps: [ttap]"), StringComparison.Ordinal);

        // The tables hold the second night's train, and so have the last word on it.
        var edited = Published("network: shared\nsteps: [{ script: 'Plan.RemoveTrains(train => train.Id.Value == \"n@2026-03-10\")' }]");
        Assert.Equal((2, 3), (edited.On("2026-03-10").Count, edited.On("2026-03-11").Count));
    }

    [Fact]
    public void AScriptedWeightCouldTellNightsApartSoEachIsSolved()
    {
        Published($"network: feed\n{Nights}steps: [{{ use: ttap, delay_weight: {{ script: '2' }} }}]");
        Assert.False(File.Exists(_feed.Files["out/repeats.csv"]));
    }

    [Fact]
    public void AResultTakesNoWorksOnDaysThatItLacks()
    {
        Published("network: feed\npossessions: [{ between: [A, B], from: 2026-03-10 7:00, until: 9:00 }]\nsteps: [ttap]");
        Directory.Move(_feed.Files["out"], _feed.Files["first"]);
        Assert.Contains("s.yaml:2: these works are also on 2026-03-11",
            Refusal($"network: first\n{Nights}steps: [ttap]"), StringComparison.Ordinal);

        var feed = Published($"network: {{ path: first/gtfs.zip, tracks: first }}\n{Nights}steps: [ttap]");
        Assert.Equal(1, Through(feed, 13));
    }

    [Fact]
    public void WorksInTheHourThatClocksSkipAreRefused() => Assert.Contains(
        "s.yaml:2: the clocks go forward",
        Refusal("network: feed\npossessions: [{ between: [C, D], from: 2026-03-29 2:10, until: 2:50 }]\nsteps: [ttap]"),
        StringComparison.Ordinal);

    [Fact]
    public void TomorrowsTrainIsNoConnection() => Assert.Contains(
        "m does not leave B soon after n arrives",
        Refusal("network: { path: feed, days: 2026-03-10 to 2026-03-11 }\noperating_rules: [{ use: connection, from: n, to: m, at: B }]\n"
            + "steps: [ttap]"),
        StringComparison.Ordinal);

    // How many of a day's trips reach D.
    private static int Through(PublishedFeed feed, int day) =>
        feed.On($"2026-03-{day:00}").Count(trip => trip.Contains(" D ", StringComparison.Ordinal));

    private PublishedFeed Published(string scenario)
    {
        _feed.Files.Run(scenario, "--time-limit", Unhurried.Limit).Expect(0);
        return new(_feed.Files["out/gtfs.zip"]);
    }

    private string Refusal(string scenario) => _feed.Files.Run(scenario).Expect(2).Error;
}
