using Railtakt.Engine.Scenarios;
using Railtakt.Formats.RailMl;

namespace Railtakt.Tests.Formats;

public sealed class RailMlTests : IDisposable
{
    private const string Document = """
        <?xml version="1.0" encoding="utf-8"?>
        <railml version="2.4" xmlns="https://www.railml.org/schemas/2018">
        <infrastructure id="i"><operationControlPoints>
          <ocp id="a" name="Aton"><designator register="DB" entry="A"/><geoCoord coord="50.0 8.0"/></ocp><ocp id="b" code="B"/><ocp id="c" code="C"/><ocp id="d" code="D"/>
        </operationControlPoints></infrastructure>
        <timetable id="t">
          <timetablePeriods><timetablePeriod id="year" startDate="2026-01-05" endDate="2026-01-07"/></timetablePeriods>
          <operatingPeriods><operatingPeriod id="all" timetablePeriodRef="year" bitMask="111"/><operatingPeriod id="tuesday" timetablePeriodRef="year" bitMask="010"/></operatingPeriods>
          <categories><category id="g" code="GZ" trainUsage="goods"/></categories>
          <trainParts>
            <trainPart id="p1" categoryRef="g"><operatingPeriodRef ref="all"/><ocpsTT>
              <ocpTT ocpRef="a" sequence="1"><times scope="published" departure="23:40:00"/><times scope="scheduled" departure="23:50:00.0"/></ocpTT>
              <ocpTT ocpRef="c" sequence="3" ocpType="stop"><times scope="scheduled" arrival="00:10:00" arrivalDay="1"/></ocpTT>
              <ocpTT ocpRef="b" sequence="2" ocpType="pass"/>
            </ocpsTT></trainPart>
            <trainPart id="p2"><operatingPeriodRef ref="tuesday"/><ocpsTT>
              <ocpTT ocpRef="c"><times scope="scheduled" departure="00:12:00" departureDay="1"/></ocpTT>
              <ocpTT ocpRef="d"><times scope="scheduled" arrival="00:20:00+01:00" arrivalDay="1"/></ocpTT>
            </ocpsTT></trainPart>
          </trainParts>
          <trains>
            <train id="t1" type="operational" trainNumber="41">
              <trainPartSequence sequence="2"><trainPartRef ref="p2"/></trainPartSequence><trainPartSequence sequence="1"><trainPartRef ref="p1"/></trainPartSequence>
            </train>
            <train id="t2" type="commercial"><trainPartSequence sequence="1"><trainPartRef ref="p1"/></trainPartSequence></train>
          </trains>
        </timetable></railml>
        """;

    private readonly Workspace _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData(6, "41: A 50, ~B 60, C 70-72, D 80")]
    [InlineData(5, "41: A 50, ~B 60, C 70")]
    public void ThePartsThatRunOnTheDayMakeOneTrain(int day, string train)
    {
        var plan = new RailMlFormat(new() { Date = new(2026, 1, day), Hour = new(23 * 3600) }).Read(_files.Write("t.xml", Document)).Plan;
        Assert.Equal([train], plan.Text());
        Assert.Equal((true, "Aton", 50, 8), (plan.Trains[0].IsFreight, plan.Infrastructure["A"].Name, plan.Infrastructure["A"].Latitude, plan.Infrastructure["A"].Longitude));
    }

    [Theory]
    [InlineData("startDate=\"2026-01-06\" bitMask=\"010\"/>", "D")]
    [InlineData("><operatingDay operatingCode=\"0100000\"/></operatingPeriod>", "D")]
    [InlineData("><operatingDay operatingCode=\"1111111\" startDate=\"2026-01-07\"/></operatingPeriod>", "C")]
    [InlineData("><specialService type=\"exclude\" startDate=\"2026-01-05\" endDate=\"2026-01-06\"/></operatingPeriod>", "C")]
    public void MasksCodesAndSpecialDaysSayWhetherAPartRuns(string days, string end)
    {
        var path = _files.Write("t.xml", Document.Replace("bitMask=\"010\"/>", days, StringComparison.Ordinal));
        Assert.Equal(end, new RailMlFormat(new() { Date = new(2026, 1, 6), Hour = new(23 * 3600) }).Read(path).Plan.Trains[0].Calls[^1].Point.Value);
    }

    [Fact]
    public void OnRealDaysEachDayHasTheTrainsOfItsOperatingPeriods()
    {
        _files.Write("t.xml", Document);
        var scenario = _files.Write("s.yaml", "network: { path: t.xml, days: 2026-01-05 to 2026-01-06, timezone: Europe/Berlin }");
        Assert.Equal(
            ["41@2026-01-05: A 1430, ~B 1440, C 1450", "41@2026-01-06: A 2870, ~B 2880, C 2890-2892, D 2900"],
            ScenarioLoader.Load(new(scenario), new()).Plan.Text());

        var refusal = _files.Railtakt("check", scenario, "--set", "network.days=2026-02-01").Expect(2).Error;
        Assert.Contains("the timetable runs from 2026-01-05 to 2026-01-07", refusal, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("ocpRef=\"d\"", "ocpRef=\"e\"", "t.xml:18: no ocp \"e\"")]
    [InlineData("00:12:00", "noon", "t.xml:17: departure cannot be \"noon\"")]
    [InlineData("\"2.4\"", "\"3.2\"", "t.xml: this is <railml> in version 3.2, not railML 2")]
    [InlineData("</trains>", "", "t.xml:27: this XML cannot be read")]
    [InlineData("<railml ", "<!DOCTYPE railml [<!ENTITY a 'aaaa'><!ENTITY b '&a;&a;&a;'>]><railml ", "t.xml: this XML cannot be read: it has a DOCTYPE, and entities are not allowed")]
    public void AFaultIsNamed(string text, string replacement, string message) =>
        Assert.StartsWith(message, _files.Railtakt("check", _files.Write("t.xml", Document.Replace(text, replacement, StringComparison.Ordinal))).Expect(2).Error, StringComparison.Ordinal);

    [Fact]
    public void TheZurichExportCanBeAdjusted() => Assert.True(
        _files.Run($"network: '{Repository.Shared("data/railml/opentrack-zurich.railml")}'\npossessions: [{{ between: [Stettbach, Dübendorf] }}]\nsteps: [ttap]", ["--json", .. Unhurried.WorkOf(seconds: 3)]).Expect(0).Figure("short_turned") > 0);
}
