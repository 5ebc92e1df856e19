using Railtakt.Engine.Scenarios;
using Railtakt.Formats.RailMl;
using static Railtakt.Tests.Formats.TinyRailMl;

namespace Railtakt.Tests.Formats;

public sealed class RailMlDaysTests : IDisposable
{
    // From a Monday, with a holiday on Wednesday.
    private const string Year = """
        <timetablePeriods><timetablePeriod id="y" startDate="2031-03-03" endDate="2031-03-09">
          <holidays><holiday holidayDate="2031-03-05"/></holidays>
        </timetablePeriod></timetablePeriods>
        """;

    private const string Weekdays = "<operatingDay operatingCode='1111100'/>";

    private readonly Workspace _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("bitMask='1000011'", "", "", "3 8 9")]
    [InlineData("startDate='2031-03-07' endDate='2031-03-08' bitMask='01'", "", "", "8")]
    [InlineData("bitMask='1100000' dayOffset='1'", "", "", "4 5")]
    [InlineData("endDate='2031-03-04'", Weekdays, "", "3 4")]
    [InlineData("", Weekdays + "<specialService type='include' singleDate='2031-03-09'/>", "", "3 4 5 6 7 9")]
    [InlineData("", "<specialService type='include' singleDate='2031-03-06'/>", "", "6")]
    [InlineData("", "<specialService type='exclude' startDate='2031-03-04' endDate='2031-03-08'/>", "", "3 9")]
    [InlineData("", Weekdays, "endDate='2031-03-05'><specialService type='exclude' singleDate='2031-03-04'/", "3 5")]
    [InlineData("", """
        <operatingDay operatingCode="1111100"><operatingDayDeviance operatingCode="0000000" holidayOffset="0"/></operatingDay>
        """, "", "3 4 6 7")]
    [InlineData("", """
        <operatingDay operatingCode="0000001">
          <operatingDayDeviance operatingCode="0000000" holidayOffset="-1" ranking="2"/>
          <operatingDayDeviance operatingCode="1111111" holidayOffset="-1" ranking="1"/>
        </operatingDay>
        """, "", "4 9")]
    public void EachWayToStateTheDaysGivesThem(string attributes, string rules, string restriction, string days)
    {
        var own = $"<operatingPeriodRef ref='p' {restriction}></operatingPeriodRef>";
        var periods = $"{Year}<operatingPeriods><operatingPeriod id='p' {attributes}>{rules}</operatingPeriod></operatingPeriods>";
        var parts = Part("T", "", own, "a 8:00", "b 8:10") + Part("daily", "timetablePeriodRef='y'", "", "c 9:00", "d 9:10");
        var starts = Week(File(periods, parts)).Trains.Select(train => train.Calls[0]).Where(call => call.Point == "A");
        Assert.Equal(days, string.Join(' ', starts.Select(start => 3 + (start.Departure.Seconds / 86_400))));
    }

    [Theory]
    [InlineData("bitMask='0110000'")]
    [InlineData("bitMask='1100000' dayOffset='1'")]
    public void APartAfterMidnightMayCountFromItsOwnDay(string after)
    {
        var periods = $"{Year}<operatingPeriods><operatingPeriod id='p' bitMask='1100000'/><operatingPeriod id='q' {after}/>"
            + "</operatingPeriods>";
        var parts = Part("eve", "", On("p"), "a 23:50", "b 23:59") + Part("night", "", On("q"), "b 0:01", "c 0:10");
        Assert.Equal(
            ["7@2031-03-03: A 1430, B 1439-1441, C 1450", "7@2031-03-04: A 2870, B 2879-2881, C 2890"],
            Week(File(periods, parts, Train("7", "", "eve", "night"))).Text());
    }

    [Fact]
    public void AStopOnSomeDaysIsAPassOnTheOthers()
    {
        var periods = $"{Year}<operatingPeriods><operatingPeriod id='p' bitMask='1100000'/><operatingPeriod id='q' bitMask='0100000'/>";
        var part = Part("T", "", On("p"), "a 8:00", "b 8:05 ocpType='stop'/operatingPeriodRef='q'", "c 8:10");
        Assert.Equal([false, true], Week(File(periods + "</operatingPeriods>", part)).Trains.Select(train => train.Calls[1].Stops));
    }

    [Theory]
    [InlineData("", null, "work")]
    [InlineData("", "2031-03-08", "rest")]
    [InlineData("startDate='1990-01-01' endDate='2199-12-31'", "2131-03-03", "rest")]
    [InlineData("startDate='2031-03-08'", null, "work")]
    public void OneDayIsReadWhateverDatesThePeriodsHave(string dates, string? date, string train)
    {
        var periods = $"""
            <operatingPeriods><operatingPeriod id="p" {dates}>{Weekdays}</operatingPeriod>
            <operatingPeriod id="q" {dates}><operatingDay operatingCode="0000011"/></operatingPeriod></operatingPeriods>
            """;
        var parts = Part("rest", "", On("q"), "a 8:01", "b 8:11") + Part("work", "", On("p"), "a 8:00", "b 8:10");
        var format = new RailMlFormat(new() { Date = Railtakt.Core.Input.Scalars.Date(date ?? "") });
        Assert.Equal(train, Assert.Single(format.Read(_files.Write("t.xml", File(periods, parts))).Plan.Trains).Id.Value);
    }

    [Theory]
    [InlineData("bitMask='11x0000'", "", "bitMask cannot be \"11x0000\"")]
    [InlineData("", "<operatingDay operatingCode='11111'/>", "operatingCode cannot be \"11111\"")]
    public void FaultyDigitsAreRefused(string attributes, string rules, string message)
    {
        var periods = $"<operatingPeriods><operatingPeriod id='p' {attributes}>{rules}</operatingPeriod></operatingPeriods>";
        var path = _files.Write("t.xml", File(periods, Part("T", "", On("p"), "a 8:00", "b 8:10")));
        Assert.StartsWith($"t.xml:8: {message}", _files.Railtakt("check", path).Expect(2).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void PartsWithTheSameRestrictionStayOneTrainOverMidnight()
    {
        const string Days = "<operatingPeriodRef ref='p' endDate='2031-03-04'/>";
        var periods = $"{Year}<operatingPeriods><operatingPeriod id='p'>{Weekdays}</operatingPeriod></operatingPeriods>";
        var parts = Part("p1", "", Days, "a 23:40", "b 23:55") + Part("p2", "", Days, "b 0:05", "c 0:20");
        _files.Write("t.xml", File(periods, parts, Train("1", "", "p1", "p2")));
        var plan = ScenarioLoader.Load(new(_files.Write("s.yaml", "network: { path: t.xml, days: 2031-03-03 }")), new()).Plan;
        Assert.Equal("1@2031-03-03: A 1420, B 1435-1445, C 1460", plan.Text()[0]);
    }

    private Plan Week(string document)
    {
        _files.Write("t.xml", document);
        var scenario = _files.Write("s.yaml", "network: { path: t.xml, days: 2031-03-03 to 2031-03-09, share_plans: no }");
        return ScenarioLoader.Load(new(scenario), new()).Plan;
    }
}
