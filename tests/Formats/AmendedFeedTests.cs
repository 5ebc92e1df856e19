using System.Text;
using Railtakt.Core.Editing;

namespace Railtakt.Tests.Formats;

public sealed class AmendedFeedTests : IDisposable
{
    private const string Day = "2026-03-10";
    private const string First = "t1: A 8:00, B 8:07-8:08 01, C2 8:15-8:16 33, D 8:23-8:24, E 8:30";
    private const string Second = "t2: E 9:00, A 9:24";

    private readonly TinyFeed _feed = new();

    public AmendedFeedTests() => _feed.Trips(First.Replace("t1:", "t1 r daily 101:", StringComparison.Ordinal), Second);

    public void Dispose() => _feed.Dispose();

    [Fact]
    public void WithoutChangesEveryFileComesBackAsItWas()
    {
        _feed.Trips("odd: A, B 23:50, C1 23:58, C2 00:04, D, E 00:20", "loop: A 8:00, B 8:07, D 8:21 11, B 8:35, A 8:42");
        _feed.Write("notes", "anything, at all");
        var files = Directory.GetFiles(_feed.Files["feed"]).ToDictionary(file => Path.GetFileName(file), File.ReadAllBytes);
        Assert.Equal(files, _feed.Amend(_feed.Day()).Bytes);
    }

    [Fact]
    public void ACancelledTripLosesOnlyThatDayAndTheOthersOfItsServiceNone()
    {
        _feed.Write("calendar_dates", "service_id,date,exception_type", "daily,20260312,2", "daily,20260401,1");
        var feed = _feed.Amend(_feed.Day().RemoveTrains(IsFirst));
        Assert.Equal([Second], feed.On(Day));
        Assert.Equal([First, Second], feed.On("2026-03-11"));
        Assert.Empty(feed.On("2026-03-12"));
        Assert.Equal([First, Second], feed.On("2026-04-01"));
    }

    [Fact]
    public void ThePartsOfACutTrainKeepRouteNumberPlatformsAndRules()
    {
        var feed = _feed.Amend(Cut(_feed.Day()));
        Assert.Equal(["t1_20260310: A 8:00, B 8:07", "t1_20260310_2: C2 8:16 33, D 8:23-8:24, E 8:30", Second], feed.On(Day));
        Assert.Equal(["t1_20260310,r,works_20260310,101,Beton,,y", "t1_20260310_2,r,works_20260310,101,Far,,y"], feed.Lines("trips")[^2..]);
        Assert.Contains("t1_20260310_2,08:16:00,08:16:00,C2,30,3,3,tC2", feed.Lines("stop_times"));
    }

    [Theory]
    [InlineData("9:24", 100, "t2_20260310: E 9:01, A 9:26")]
    [InlineData("9:24", 20, Second)]
    [InlineData("9:24:30", 100, "t2_20260310: E 9:01:40, A 9:26:10")]
    public void TimesAreWholeMinutesWhereTheyWereAndNoDepartureIsLate(string arrival, int seconds, string published)
    {
        _feed.Trips($"t2: E 9:00, A {arrival}");
        Assert.Equal([published], _feed.Amend(_feed.Day().ChangeTrains(train => train.Shifted(new(seconds)))).On(Day));
    }

    [Fact]
    public void AnExtraStopIsAtAPlatformAndASkippedOneIsGone()
    {
        var plan = _feed.Day().ChangeTrains(train => train with
        {
            Calls = [.. train.Calls.Select(call => call.Point == "C" ? call with { Stops = !call.Stops } : call)],
        });
        Assert.Equal(
            ["t1_20260310: A 8:00, B 8:07-8:08 01, D 8:23-8:24, E 8:30", "t2_20260310: E 9:00, C2 9:12, A 9:24"],
            _feed.Amend(plan).On(Day));
    }

    [Fact]
    public void BlankTimesStayBlankAndASecondPlatformStays()
    {
        _feed.Trips("t: A 8:00, B, C1 8:14, C2 8:20, D 8:27");
        var plan = _feed.Day().LengthenStops("C", Duration.Minutes(2));
        Assert.Equal(["t_20260310: A 8:00, B, C1 8:14, C2 8:20-8:22, D 8:29"], _feed.Amend(plan).On(Day));
    }

    [Fact]
    public void AnAddedTrainGetsATripAndItsNewLineARoute()
    {
        var feed = _feed.Amend(_feed.Day().AddTrain(Tiny.Train("s: A 600, ~B 605, C 610") with { Line = "Shuttle" }));
        Assert.Equal(["s_20260310: A 10:00, C2 10:10", First, Second], feed.On(Day));
        Assert.Equal("Shuttle,x,Shuttle,2", feed.Lines("routes")[^1]);
    }

    [Fact]
    public void OneRunOfAFrequencyChangesAlone()
    {
        _feed.Trips("f: A 6:00, B 6:07");
        _feed.Write("frequencies", "trip_id,start_time,end_time,headway_secs,exact_times", "f,6:00:00,8:30:00,1800,1");
        var plan = _feed.Day().ChangeTrains(train => train.Columns["start_time"] == "7:00:00" ? train.Shifted(Duration.Minutes(5)) : train);
        var feed = _feed.Amend(plan);
        Assert.Equal(["f_20260310: A 7:05, B 7:12", "f_20260310_2: A 8:00, B 8:07"], feed.On(Day));
        Assert.Equal(
            ["f,6:00:00,8:30:00,1800,1", "f_20260310_2,06:00:00,06:31:00,1800,1", "f_20260310_2,07:30:00,08:30:00,1800,1"],
            feed.Lines("frequencies")[1..]);
        Assert.Equal(["f: A 6:00, B 6:07"], feed.On("2026-03-11"));
    }

    [Fact]
    public void ATransferGoesToThePartThatCallsThereUnlessItIsLate()
    {
        _feed.Write("transfers", "from_stop_id,to_stop_id,from_trip_id,to_trip_id,transfer_type", "E,E,t1,t2,1", "A,A,,,2");
        Assert.Equal(["E,E,t1,t2,1", "A,A,,,2", "E,E,t1_20260310_2,t2,1"], _feed.Amend(Cut(_feed.Day())).Lines("transfers")[1..]);

        var late = _feed.Day().ChangeTrains(train => IsFirst(train) ? train.Shifted(Duration.Minutes(40)) : train);
        Assert.Equal(3, _feed.Amend(late).Lines("transfers").Length);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public void AFileKeepsItsMarkItsSeparatorAndItsLineEnds(string encoding)
    {
        const string Header = "\uFEFFtrip_id;route_id;service_id;note\r\n";
        const string Other = "t2;r; daily ;\"é\"";
        var code = Encoding.GetEncoding(encoding);
        File.WriteAllBytes(_feed.Files["feed/trips.txt"], code.GetBytes($"{Header}t1;r;daily;\"a;\r\n=b\"\r\n\r\n{Other}"));
        var bytes = _feed.Amend(_feed.Day().ChangeTrains(train => IsFirst(train) ? train.Shifted(new(60)) : train)).Bytes["trips.txt"];
        Assert.Equal(
            $"{Header}t1;r;daily_not_20260310;\"a;\r\n=b\"\r\n\r\n{Other}\r\nt1_20260310;r;works_20260310;\"a;\r\n=b\"\r\n",
            code.GetString(bytes));
    }

    [Fact]
    public void NightsThatThePlanDoesNotHoldGetTheChangeTooAcrossTheChangeOfClocks()
    {
        _feed.Trips("t r daily 1: A 23:00, B 23:07-23:08, D 23:22", "u r last 1: A 23:00, B 23:07-23:08, D 23:22");
        _feed.Write("calendar_dates", "service_id,date,exception_type", "daily,20260330,2", "last,20260330,1");
        _feed.Files.Run(Works("from: 2026-03-27, until: 2026-03-30, daily: 22:30-23:55")).Expect(0);
        Assert.DoesNotContain("2026-03-30", _feed.Files.Read("out/trains.csv"), StringComparison.Ordinal);

        var feed = new PublishedFeed(_feed.Files["out/gtfs.zip"]);
        string[] days = ["26", "27", "28", "29", "30", "31"];
        const string Whole = "t: A 23:00, B 23:07-23:08, D 23:22";
        const string Short = "t_20260327: A 23:00, B 23:07";
        Assert.Equal(
            [Whole, Short, Short, Short, "u_20260330: A 23:00, B 23:07", Whole],
            days.Select(day => Assert.Single(feed.On($"2026-03-{day}"))));
    }

    [Fact]
    public void InTheLongNightWorksGoByTheClockAndTripsByTheirDayOfService()
    {
        // The clocks show 2:30, 2:30 again, and 3:30.
        _feed.Change("calendar", "202603", "202610");
        _feed.Trips("a: B 26:30, D 26:40", "b: B 27:30, D 27:40", "c: B 28:30, D 28:40");
        _feed.Files.Run(Works("from: 2026-10-25 01:00, until: 2026-10-25 03:15")).Expect(0);
        Assert.Equal(["c: B 28:30, D 28:40"], new PublishedFeed(_feed.Files["out/gtfs.zip"]).On("2026-10-24"));
    }

    [Fact]
    public void AStoredResultIsAdjustedFurtherWithoutTheInputAndBringsNothingBack()
    {
        _feed.Files.Write("first", Cut(_feed.Day()).RemoveTrains(train => !IsFirst(train)));
        Directory.Delete(_feed.Files["feed"], recursive: true);
        const string Closure = $"{{ between: [D, E], from: {Day} 8:00, until: {Day} 10:00 }}";
        _feed.Files.Run($"network: first\nsteps: [ttap]\npossessions: [{Closure}]").Expect(0);
        _feed.Files.Railtakt("convert", _feed.Files["out"], _feed.Files["again.zip"], "--to", "gtfs").Expect(0);

        var feed = new PublishedFeed(_feed.Files["again.zip"]);
        Assert.Equal(["t1_20260310: A 8:00, B 8:07", "t1_20260310_2: C2 8:16 33, D 8:23"], feed.On(Day));
        Assert.Equal([First, Second], feed.On("2026-03-11"));
        Assert.Equal(new PublishedFeed(_feed.Files["out/gtfs.zip"]).Bytes, feed.Bytes);
    }

    [Theory]
    [InlineData("10.03.2026", 0, "No trip changes")]
    [InlineData("Tuesday", 2, "101@2026-03-10 has the service_date \"Tuesday\"")]
    public void DatesThatASpreadsheetHasRewrittenCancelNothing(string date, int status, string message)
    {
        _feed.Files.Write("net", _feed.Day());
        _feed.Files.Write("net/trains.csv", _feed.Files.Read("net/trains.csv").Replace($",{Day}", $",{date}", StringComparison.Ordinal));
        var result = _feed.Files.Railtakt("convert", _feed.Files["net"], _feed.Files["new.zip"], "--to", "gtfs").Expect(status);
        Assert.Contains(message, result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void ATrainWhoseRunIsNoLongerListedIsNotPublishedTwice()
    {
        _feed.Files.Write("net", _feed.Day());
        _feed.Files.Write("net/source-trips.csv", "trip_id,service_date\n");
        _feed.Files.Railtakt("convert", _feed.Files["net"], _feed.Files["new.zip"], "--to", "gtfs").Expect(0);
        Assert.Equal([First, Second], new PublishedFeed(_feed.Files["new.zip"]).On(Day));
    }

    [Fact]
    public void AResultWithoutItsFeedSaysSo()
    {
        File.Delete(Path.Combine(_feed.Files.Write("net", _feed.Day()), "source-feed.zip"));
        var result = _feed.Files.Railtakt("convert", _feed.Files["net"], _feed.Files["new.zip"], "--to", "gtfs").Expect(0);
        Assert.Contains("The feed cannot be amended without them", result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void AFeedThatHasChangedSinceIsNotAmended()
    {
        var plan = _feed.Day();
        _feed.Trips(Second);
        var problem = Assert.Throws<BadInputException>(() => _feed.Amend(plan)).Problems[0];
        Assert.StartsWith("the plan has trip \"t1\" on 2026-03-10", problem.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("[]", "r8: A 8:50, B 8:57-8:58 10, D 9:12", "r9: A 9:51, B 9:58-9:59 10, D 10:13")]
    [InlineData("[{ between: [A, B] }]", "r8_20260302: B 8:58 10, D 9:12", "r9_20260302: B 9:59 10, D 10:13")]
    public void APeriodicResultChangesTheTripsThatItStandsForOnItsDay(string possessions, string first, string second)
    {
        string[] trips = ["peak: D 6:10, A 6:30", "r8: A 8:50, B 8:57-8:58 10, D 9:12", "r9: A 9:51, B 9:58-9:59 10, D 10:13"];
        _feed.Trips(trips);
        _feed.Files.Run($"network: feed\npossessions: {possessions}\nsteps: [ttap]").Expect(0);
        _feed.Files.Railtakt("convert", _feed.Files["out"], _feed.Files["new.zip"], "--to", "gtfs").Expect(0);
        var feed = new PublishedFeed(_feed.Files["new.zip"]);
        Assert.Equal([trips[0], first, second], feed.On("2026-03-02"));
        Assert.Equal(trips, feed.On("2026-03-03"));
    }

    [Fact]
    public void APeriodThatIsRepeatedAnewKeepsBoardingRulesAndTheZone()
    {
        _feed.Trips(First);
        string[] hours = ["--set", $"to.first_date={Day}", "--set", "to.first_time=10:00", "--set", "to.last_time=11:00"];
        _feed.Files.Railtakt(["convert", _feed.Files["feed"], _feed.Files["new.zip"], "--to", "gtfs", .. hours]).Expect(0);
        var feed = new PublishedFeed(_feed.Files["new.zip"]);
        Assert.Equal(["T1: A 10:00, B 10:07-10:08 01, C 10:15-10:16 33, D 10:23-10:24, E 10:30"], feed.On(Day));
        Assert.Equal("Europe/Berlin", feed.Rows("agency")[0]["agency_timezone"]);
    }

    private static string Works(string times) => $"network: feed\nsteps: [ttap]\npossessions: [{{ between: [B, D], {times} }}]";

    private static bool IsFirst(Train train) => train.Columns["trip_id"] == "t1";

    // Between B and C.
    private static Plan Cut(Plan plan)
    {
        var train = plan.Trains.Single(IsFirst);
        return plan.RemoveTrains(IsFirst)
            .AddTrain(train with { Id = "south", Original = train.Id, Calls = train.Calls[..2] })
            .AddTrain(train with { Id = "north", Original = train.Id, Calls = train.Calls[2..] });
    }
}
