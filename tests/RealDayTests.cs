namespace Railtakt.Tests;

/// <summary>Whole days, judged by checkers that share no code with the product.</summary>
public sealed class RealDayTests : IDisposable
{
    private readonly Workspace _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("gouda")]
    [InlineData("alkmaar")]
    [InlineData("short")]
    [InlineData("single-track")]
    public void TheOutsideCheckerAcceptsADutchSaturdayAndAgreesOnItsFigures(string name)
    {
        var scenario = Repository.Shared($"data/netherlands-day/{name}.yaml");
        var result = _files.Railtakt(["run", scenario, "--out", _files["out"], "--json", .. Unhurried.WorkOf(seconds: 2)]).Expect(0);
        var judged = Programs.CheckIndependently("check_day.py", _files["out"], scenario).Json;
        Assert.Equal(result.Figure("delay_s"), (double?)judged["delay_s"]);
        Assert.Equal(result.Figure("lost_train_km"), (double?)judged["lost_train_km"] ?? 0, tolerance: 0.11);
    }

    [Fact]
    public void TheOutsideCheckerAcceptsTheAmendedDutchFeed()
    {
        var (feed, tracks) = (Repository.Shared("data/netherlands-day/feed.zip"), Repository.Shared("data/netherlands-day/tracks"));
        var scenario = $"network: {{ path: '{feed}', tracks: '{tracks}' }}\n"
            + "possessions: [{ between: [Hlm, Ledn], from: 2025-10-04 09:10, until: 17:00 }]\nsteps: [{ use: ttap }]";
        Assert.True(_files.Run(scenario, ["--json", .. Unhurried.WorkOf(seconds: 2)]).Expect(0).Figure("short_turned") > 0);
        Programs.CheckIndependently("check_feed.py", feed, _files["out/gtfs.zip"], "2025-10-04", _files["out"]);
    }
}
