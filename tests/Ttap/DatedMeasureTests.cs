using Railtakt.Core.Travel;
using Railtakt.Ttap;
using Railtakt.Ttap.Measures;

namespace Railtakt.Tests.Ttap;

/// <summary>What the search for passengers does differently on real days.</summary>
public sealed class DatedMeasureTests
{
    private static readonly TtapOptions ForPassengers = Adjusting.Free with { Objective = Aim.Passengers };

    [Fact]
    public void LinesAreOfferedADiversionOneAtATimeAndEachOnce()
    {
        var hour = Tiny.Plan(
            "p IC: A 600, B 608-609, ~C 617, E 625-626, F 634",
            "q IC: G 630, B 638-639, ~C 647, E 655-656, F 664",
            "t L: B 600, X 610-611, E 621");
        var plan = (hour with { Trains = [.. hour.Trains.Select(train => train with { Line = train.Id.Value })] }).Every(60, times: 3)
            .WithKm(15).Carrying("A F 600", "G F 300").OnADay().Possessing("C-E");
        var options = ForPassengers.InPassengerSeconds();
        var search = new MeasureSearch(new(new HarmMeter(plan, new(plan, options.HabitsIn(plan)), threads: 1), CancellationToken.None));
        var plain = new Repertoire(plan, options, _ => true).Plain;

        Assert.True(search.HasClearDiversion(plain));
        Assert.Equal(["p1", "p2", "p3"], DivertedNext());
        Assert.Equal(["q1", "q2", "q3"], DivertedNext());
        Assert.Null(search.WithOneLineDiverted(plain));

        IEnumerable<string> DivertedNext() => Assert.Single(search.WithOneLineDiverted(plain)?.Measures ?? []).Trains
            .Select(train => train.Value).Order(StringComparer.Ordinal);
    }
}
