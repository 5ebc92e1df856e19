namespace Railtakt.Tests.Formats;

public sealed class DatedFeedTests : IDisposable
{
    private const string Closure = "network: feed\nsteps: [ttap]\npossessions:\n  - { between: [B, C], ";

    private readonly TinyFeed _feed = new();

    public DatedFeedTests() => _feed.Trips("t1 r daily 101: A 1:00, B 1:07-1:08 01, C2 1:15", "b1 bus: A 1:00, E 2:00");

    public void Dispose() => _feed.Dispose();

    [Fact]
    public void ADayHasEveryTrainOfItsCalendarsAndFrequencies()
    {
        _feed.Trips("t1: A 1:00, B 1:07", "once ic extra: B 2:00, A 2:05", "off r not10: A 3:00, B 3:07", "f: A 0:00, B 0:07");
        _feed.Write("calendar_dates", "service_id,date,exception_type", "extra,20260310,1", "not10,20260311,1");
        _feed.Write("frequencies", "trip_id,start_time,end_time,headway_secs", "f,4:00:00,5:00:00,1800");
        Assert.Equal(
            ["t1: A 60, B 67", "once: B 120, A 125", "f 4:00:00: A 240, B 247", "f 4:30:00: A 270, B 277"],
            _feed.Day().Text().Select(train => train.Replace("@2026-03-10", "", StringComparison.Ordinal)));
    }

    [Fact]
    public void ATrainKeepsItsTripNumberPlatformAndBoardingRules()
    {
        var plan = _feed.Day();
        var train = Assert.Single(plan.Trains);
        Assert.Equal(("101@2026-03-10", "R", "Europe/Berlin"), (train.Id.Value, train.Type, plan.Dates?.TimeZone));
        Assert.Equal("trip_id=t1 number=101 service_date=2026-03-10 block_id=b", Text(train.Columns));
        Assert.Equal(
            ["stop_sequence=10", "stop_sequence=20 drop_off_type=1", "stop_sequence=30 stop_id=C2 platform_code=2"],
            train.Calls.Select(call => Text(call.Columns)));

        static string Text(Columns columns) => string.Join(' ', columns.Select(cell => $"{cell.Key}={cell.Value}"));
    }

    [Theory]
    [InlineData("IC", "IC")]
    [InlineData("Sprinter", "Sprinter")]
    [InlineData("Intercity direct", "Intercity direct")]
    [InlineData("RE 7", "RE")]
    [InlineData("Hudson", "Hudson")]
    public void ARouteNamedAfterAProductHasItsType(string name, string type)
    {
        _feed.Change("routes", "r,x,R,", $"r,x,{name},");
        Assert.Equal(type, _feed.Day().Trains[0].Type);
    }

    [Theory]
    [InlineData("03", "2026-03-29", "2026-03-28 23:30", "2026-03-29 08:00")]
    [InlineData("10", "2026-10-25", "2026-10-25 01:30", "2026-10-25 08:00")]
    public void WhenClocksChangeTimesCountFromNoonLessTwelveHours(string month, string date, string early, string morning)
    {
        _feed.Change("calendar", "202603", $"2026{month}");
        _feed.Trips("early: A 0:30, B 0:37", "morning: A 8:00, B 8:07");
        var plan = _feed.Day(date);
        Assert.Equal([early, morning], plan.Trains.Select(train => plan.Text(train.Calls[0].Departure)));
    }

    [Fact]
    public void TripsThatDifferOnlyInTheirIdMakeNightsAlikeAndAnExtraTrainDoesNot()
    {
        _feed.Trips("m r mon 7: B 1:00, C1 1:07", "t r tue 7: B 1:00, C1 1:07", "w r wed 7: B 1:00, C1 1:07", "x r wed 9: B 2:00, C1 2:07");
        _feed.Write("calendar_dates", "service_id,date,exception_type", "mon,20260309,1", "tue,20260310,1", "wed,20260311,1");
        var plan = _feed.Load(Closure + "from: 2026-03-09, until: 2026-03-11, daily: 00:30-03:00 }").Plan;
        Assert.Equal(Duration.Hours(24), Assert.Single(plan.Repeats).Since);
        Assert.Equal(["m", "w", "x"], plan.Trains.Select(train => train.Columns["trip_id"]));
    }

    [Fact]
    public void WorksWithOnlyTimesOfDayGetADayOfTheFeed()
    {
        var result = _feed.Files.Run(Closure + "from: '0:30', to: '2:00' }").Expect(0);
        Assert.Contains("The works have no date, and are planned for Monday 2026-03-02.", result.Error, StringComparison.Ordinal);
        Assert.Contains("101@2026-03-02", _feed.Files.Read("out/changes.csv"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("x", "x", "2026-05-01", "s.yaml:4: these works are on 2026-05-01, and the timetable runs from 2026-03-01 to 2026-03-31.")]
    [InlineData("Berlin", "Berlinn", "2026-03-10", "feed/agency.txt:2: no time zone \"Europe/Berlinn\". Did you mean \"Europe/Berlin\"?")]
    [InlineData("Europe/Berlin", "", "2026-03-10", "feed/agency.txt: the feed has no agency_timezone. Add it, or give the network")]
    public void BadInputIsNamed(string text, string replacement, string date, string message)
    {
        _feed.Change("agency", text, replacement);
        var result = _feed.Files.Run(Closure + $"from: {date}, until: {date} }}").Expect(2);
        Assert.StartsWith(message, result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void StrayQuotationMarksAreANoteUnlessTheySwallowCells()
    {
        _feed.Change("routes", "Bus,", "\"The \"Blue\" bus\",");
        var notes = _feed.Load("network: { path: feed, days: 2026-03-10 }").Notes;
        Assert.Contains(notes, note => note.Contains("routes.txt:4: quotation marks inside a cell", StringComparison.Ordinal));

        _feed.Change("routes", "R,", "\"R, slow,");
        var refusal = _feed.Files.Railtakt("check", _feed.Files["feed"]).Expect(2).Error;
        Assert.Contains("feed/routes.txt:2: a quotation mark is not closed", refusal, StringComparison.Ordinal);
    }

    [Fact]
    public void APeriodicRunKnowsTheTrainsOutsideItsPattern()
    {
        var regular = Enumerable.Range(7, 4).Select(hour => $"r{hour}: A {hour}:00, B {hour}:07, D {hour}:21");
        _feed.Trips(regular.Append("once ic: A 12:30, D 12:48"));
        var plan = _feed.Load("network: { path: feed, hour: '8:00' }").Plan;
        Assert.Equal(["once: A 750, ~B 756, D 768"], (plan with { Trains = plan.LeftOut }).Text());
    }

    [Theory]
    [InlineData("gtfs", "copy.zip", ", days: 2026-03-28 to 2026-03-29")]
    [InlineData("railml", "copy.railml", ", days: 2026-03-28 to 2026-03-29")]
    [InlineData("workbook", "copy.xlsx", "")]
    public void ADatedPlanKeepsItsDaysAndTimesThroughAFormat(string format, string name, string days)
    {
        _feed.Trips("n r daily 1: A 8:00, B 8:07-8:08, D 8:22", "m ic daily 2: D 23:50, A 24:10");
        var plan = _feed.Day("2026-03-28 to 2026-03-29") with { Feed = null };
        _feed.Files.Railtakt("convert", _feed.Files.Write("net", plan), _feed.Files[name], "--to", format).Expect(0);
        var back = _feed.Load($"network: {{ path: {name}{days} }}").Plan;
        Assert.Equal(plan.Text(), back.Text());
        Assert.Equal((plan.Dates?.Date, "Europe/Berlin"), (back.Dates?.Date, back.Dates?.TimeZone));
    }

    [Theory]
    [InlineData("netzgrafik")]
    [InlineData("lintim")]
    public void AFormatForOnePeriodRefusesRealDays(string format)
    {
        var result = _feed.Files.Railtakt("convert", _feed.Files.Write("net", _feed.Day()), _feed.Files["new"], "--to", format).Expect(2);
        const string Refusal = "--to: the format needs a timetable that repeats, and this one has real days. Convert it to gtfs";
        Assert.StartsWith(Refusal, result.Error, StringComparison.Ordinal);
    }
}
