using System.IO.Compression;
using Railtakt.Formats.Gtfs;

namespace Railtakt.Tests.Formats;

public sealed class GtfsTests : IDisposable
{
    private readonly Workspace _files = new();

    // A local and an express from A to C every hour on weekdays, an extra train, and a bus. B is a third of the way.
    public GtfsTests()
    {
        _files.Write("feed/stops.txt", "stop_id,stop_name,stop_lat,stop_lon,parent_station\nA,Aton,50,8,\nA1,Aton 1,50,8,A\nA2,Aton 2,50,8,A\nB,Beton,50.1,8,\nBb,Beton,50.1001,8,\nC,Ceton,50.3,8,\nZ,Beton,51,9,\n");
        _files.Write("feed/routes.txt", "route_id,route_short_name,route_type\nr,R 1,2\nic,IC 2,102\nbus,Bus,3\n");
        _files.Write("feed/calendar.txt", "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date\nweek,1,1,1,1,1,0,0,20260103,20260131\n");
        _files.Write("feed/trips.txt", "route_id,service_id,trip_id,trip_short_name\nbus,week,bus,\nr,week,extra,Extra\n" + Hourly(hour => $"r,week,r{hour},R\nic,week,ic{hour},IC\n"));
        _files.Write("feed/stop_times.txt", "trip_id,arrival_time,departure_time,stop_id,stop_sequence\nbus,8:00:00,8:00:00,A1,1\nbus,8:30:00,8:30:00,Z,2\nextra,8:47:00,8:47:00,C,1\nextra,8:57:00,8:57:00,Bb,2\n"
            + Hourly(hour => $"r{hour},{hour}:22:00,{hour}:22:00,C,30\nr{hour},{hour}:00:00,{hour}:00:00,A1,10\nr{hour},{hour}:07:00,{hour}:08:00,B,20\nic{hour},{hour}:30:00,{hour}:30:00,A2,0\nic{hour},{hour}:45:00,{hour}:45:00,C,1\n"));
    }

    public void Dispose() => _files.Dispose();

    [Fact]
    public void ThePatternHasTheRegularRailTrainsAndTheExpressPassesTheLocalsStop()
    {
        var read = Read(new() { Hour = new(8 * 3600) });
        Assert.Equal(["R: A 0, B 7-8, C 22", "IC: A 30, ~B 35, C 45"], read.Plan.Text());
        Assert.Equal(["A - B", "B - C"], read.Plan.Infrastructure.Sections.Select(section => $"{section.Id}"));
        Assert.Equal(["R", "IC"], read.Plan.Trains.Select(train => train.Type));
        Assert.StartsWith("The pattern is that of the 1h from 8:00:00 on Monday 2026-01-05: 2 trains. 8 of the day's 9 repeat.", read.Notes[0], StringComparison.Ordinal);
        Assert.Equal(["Extra", "R 1", "C", "8:47:00", "B", "it does not repeat every 1h"], Assert.Single(read.Tables[0].Rows));
        Assert.Equal("no train of the pattern runs from C to B", Assert.Single(Read(new() { Hour = new(10 * 3600) }).Tables[0].Rows)[^1]);
        Assert.Equal(3, Read(new() { Hour = new(8 * 3600), KeepIrregular = true }).Plan.Trains.Length);
    }

    [Fact]
    public void AClosureHitsTheTrainThatDoesNotStopThere()
    {
        var result = _files.Run("network: { path: feed, hour: '8:00' }\npossessions: [{ between: [Beton, Ceton] }]\nsteps: [ttap]", "--json").Expect(0);
        Assert.Equal(1, result.Figure("short_turned"));
        Assert.Contains("cancellation,IC,", _files.Read("out/changes.csv"), StringComparison.Ordinal);
        Assert.Contains("Extra", _files.Read("out/irregular-trains.csv"), StringComparison.Ordinal);
    }

    [Fact]
    public void AFarQuickerTrainHasALineOfItsOwn()
    {
        Change("stop_times", ":45:00", ":36:00");
        Assert.Contains("IC: A 30, C 36", Read(new()).Plan.Text());
    }

    [Fact]
    public void AZippedFolderWithMarksAndOnlyCalendarDatesReadsAlike()
    {
        var before = Read(new()).Plan.Text();
        File.Delete(_files["feed/calendar.txt"]);
        _files.Write("feed/calendar_dates.txt", "\uFEFFservice_id,date,exception_type\r\nweek,20260301,1\r\n");
        _files.Write("feed/frequencies.txt", "");
        ZipFile.CreateFromDirectory(_files["feed"], _files["feed.dat"], CompressionLevel.Fastest, includeBaseDirectory: true);
        Assert.Equal(before, new GtfsFormat(new()).Read(_files["feed.dat"]).Plan.Text());
        Assert.Contains("on Sunday 2026-03-01", _files.Railtakt("check", _files["feed.dat"]).Expect(0).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void TemplatesAreRepeatedAndBlankTimesGoByDistance()
    {
        OnlyTrip("t,0:00:00,0:00:00,A,1\nt,,,B,2\nt,0:18:00,0:18:00,C,3");
        _files.Write("feed/frequencies.txt", "trip_id,start_time,end_time,headway_secs\nt,06:10:00,10:10:00,1800\n");
        Assert.Equal(["T 7:10:00: A 10, B 16, C 28", "T 7:40:00: A 40, B 46, C 58"], Read(new() { Hour = new(7 * 3600) }).Plan.Text());
    }

    [Theory]
    [InlineData("24:55:00", "25:25:00", "2026-01-10", "0:30")]
    [InlineData("23:55:00", "24:25:00", "2026-01-09", "23:00")]
    [InlineData("23:55:00", "00:25:00", "2026-01-09", "23:00")]
    public void TimesRunPastMidnight(string departure, string arrival, string date, string hour)
    {
        OnlyTrip($"t,{departure},{departure},A,1\nt,{arrival},{arrival},B,2");
        _files.Write("feed/trips.txt", _files.Read("feed/trips.txt") + "r,saturday,none,\n");
        _files.Write("feed/calendar_dates.txt", "service_id,date,exception_type\nsaturday,20260110,1\n");
        _files.Railtakt("convert", _files["feed"], _files["net"], "--to", "network", "--set", $"network.date={date}", "--set", $"network.hour={hour}").Expect(0);
        Assert.EndsWith("T,A,,0:55:00,yes,\nT,B,1:25:00,,yes,\n", _files.Read("net/timetable.csv"), StringComparison.Ordinal);
    }

    [Fact]
    public void ALineThatTakesTwoBranchesInTurnKeepsBoth()
    {
        OnlyTrip("t,0:00,0:00,A,1\nt,0:10,0:10,B,2\nt,0:20,0:20,C,3\nu,0:00,0:00,A,1\nu,0:10,0:10,B,2\nu,0:50,0:50,Z,3");
        _files.Write("feed/trips.txt", _files.Read("feed/trips.txt") + "r,week,u,U\n");
        _files.Write("feed/frequencies.txt", "trip_id,start_time,end_time,headway_secs\nt,06:00:00,20:00:00,7200\nu,07:00:00,20:00:00,7200\n");
        Assert.Equal(["C", "Z"], Read(new()).Plan.Trains.Select(train => train.Calls[^1].Point.Value));
    }

    [Fact]
    public void TrainsInEveryOtherHourMakeThePeriodTwoHoursUnlessTheScenarioSaysOtherwise()
    {
        OnlyTrip("t,0:00:00,0:00:00,A,1\nt,3:00:00,3:00:00,B,2");
        _files.Write("feed/frequencies.txt", "trip_id,start_time,end_time,headway_secs\nt,05:10:00,20:00:00,7200\n");
        var plan = Read(new()).Plan;
        Assert.Equal((Duration.Hours(2), 70 * 60), (plan.Period, Assert.Single(plan.Trains).Calls[0].Departure.Seconds));
        Assert.StartsWith("2 trains every 4h", _files.Railtakt("check", _files["feed"], "--set", "period=4h").Expect(0).Out, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("stop_times", "8:07:00", "8.07", "", "feed/stop_times.txt:13: arrival_time cannot be \"8.07\"")]
    [InlineData("stop_times", "Bb", "Bc", "", "feed/stop_times.txt:5: no stop \"Bc\"")]
    [InlineData("stop_times", "B,20", "B,30", "", "feed/stop_times.txt:8: trip \"r7\" has a stop_sequence twice")]
    [InlineData("calendar", "week", "week", "network.date=2026-01-04", "feed: no train runs on 2026-01-04. Set the network's date to a day of service from 2026-01-03 to 2026-01-31.")]
    [InlineData("calendar", "week", "week", "network.route_types=0", "feed/routes.txt: no route is of the types chosen. Set the network's route_types to some of [2, 3, 102].")]
    [InlineData("calendar", "week", "week", "network.day=2026-01-05", "--set network.day=2026-01-05: gtfs has no key \"day\"")]
    public void AFaultIsNamed(string file, string text, string replacement, string setting, string message)
    {
        Change(file, text, replacement);
        Assert.StartsWith(message, _files.Railtakt(["check", _files["feed"], .. setting.Length > 0 ? new[] { "--set", setting } : []]).Expect(2).Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("db-fernverkehr-2019.zip", "Fulda, Kassel-Wilhelmshöhe")]
    [InlineData("caltrain-2017-07-24", "Hayward Park Caltrain, Hillsdale Caltrain")]
    public void ARealFeedAndOnePossessionGiveAnAdjustedTimetable(string feed, string closure) =>
        Assert.True(_files.Run($"network: '{Repository.Shared($"data/gtfs/{feed}")}'\npossessions: [{{ between: [{closure}] }}]\nsteps: [ttap]", ["--json", .. Unhurried.WorkOf(seconds: 3)]).Expect(0).Figure("short_turned") >= 8);

    private static string Hourly(Func<int, string> rows) => string.Concat(Enumerable.Range(7, 4).Select(rows));

    private ReadResult Read(GtfsOptions options) => new GtfsFormat(options).Read(_files["feed"]);

    private void Change(string file, string text, string replacement) => _files.Write($"feed/{file}.txt", _files.Read($"feed/{file}.txt").Replace(text, replacement, StringComparison.Ordinal));

    private void OnlyTrip(string stopTimes)
    {
        _files.Write("feed/trips.txt", "route_id,service_id,trip_id,trip_short_name\nr,week,t,T\n");
        _files.Write("feed/stop_times.txt", $"trip_id,arrival_time,departure_time,stop_id,stop_sequence\n{stopTimes}\n");
    }
}
