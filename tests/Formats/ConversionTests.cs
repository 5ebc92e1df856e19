using System.Text.Json.Nodes;
using Railtakt.Core.Editing;
using Railtakt.Engine.Scenarios;
using Railtakt.Formats.NetworkFolder;
using Railtakt.Formats.Workbooks;
using Railtakt.Periodic;

namespace Railtakt.Tests.Formats;

public sealed class ConversionTests : IDisposable
{
    private static readonly string Network = Repository.PathOf("scenarios/north-holland");
    private static readonly Plan Original = new NetworkFolderFormat().Read(Network).Plan;

    private readonly Workspace _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("gtfs", "feed.zip", "Not carried: track counts; section lengths; platform counts; least running and stopping times; freight trains;")]
    [InlineData("gtfs", "feed", "Trains start from 6:00:00 until before 24:00:00")]
    [InlineData("railml", "t.railml", "Not carried: platform counts; where trains may turn, shunt or be rerouted; lanes.")]
    [InlineData("workbook", "t.xlsx", "")]
    [InlineData("network", "folder", "")]
    public void TheTrainsComeBackAsTheyWere(string format, string name, string note)
    {
        Assert.Contains(note, Convert(Network, name, format).Error, StringComparison.Ordinal);
        var (trains, back) = (Original.RemoveTrains(train => train.IsFreight && format == "gtfs"), Load(name));
        Assert.Equal(InFirstPeriod(trains).Text().Order(), InFirstPeriod(back).Text().Order());
        Assert.Equal(trains.Trains.Select(train => (train.Id.Value, train.Line, train.Type)).Order(), back.Trains.Select(train => (train.Id.Value, train.Line, train.Type)).Order());
        Assert.All(back.Infrastructure.Points, point => Assert.Equal((Original.Infrastructure[point.Id].Name, Original.Infrastructure[point.Id].Latitude), (point.Name, point.Latitude)));
        Assert.True(format == "gtfs" || Details(Original).SetEquals(Details(back)));
    }

    [Fact]
    public void TrainsThatRunSideBySideStayTwo()
    {
        var plan = Tiny.Plan("Long IC fast: Z 10, A 60, B 70, C 80, D 90", "Short R: A 1, B 11, C 21").WithTracks(4);
        Convert(_files.Write("net", plan), "t.railml", "railml");
        Assert.Equal(plan.Text().Order(), Load("t.railml").Text().Order());
    }

    [Fact]
    public void TheSwissNetworkKeepsItsTwoHoursThroughRailMl()
    {
        var netzgrafik = Repository.Shared("data/netzgrafik/fernverkehr_2024_current.json");
        Convert(netzgrafik, "t.railml", "railml");
        Assert.Equal(InFirstPeriod(Load(netzgrafik)).Text().Order(), Load("t.railml").Text().Order());
    }

    [Fact]
    public void AFeedHasTheChosenDatesAndHours()
    {
        Convert(Network, "feed", "{ use: gtfs, first_date: 2026-12-19 }", "--set", "to.last_date=2026-12-20", "--set", "to.first_time=23:00", "--set", "to.last_time=25:00");
        Assert.EndsWith("daily,1,1,1,1,1,1,1,20261219,20261220\n", _files.Read("feed/calendar.txt"), StringComparison.Ordinal);
        Assert.Equal(1 + (2 * 42), File.ReadAllLines(_files["feed/trips.txt"]).Length);
        Assert.All(File.ReadLines(_files["feed/stop_times.txt"]).Select(line => line.Split(',')).Where(row => row[4] == "1"), row => Assert.Matches("^2[34]:", row[2]));
    }

    [Fact]
    public void ANetzgrafikHasOneTrainrunForEachLineAndGivesItsTrainsBack()
    {
        var plan = Tiny.Plan("a IC: A 5, ~B 9.5, C 15-17, D 130", "b IC: A 65, ~B 69.5, C 75-77, D 190", "c IC: D 20, C 40-41, ~B 44, A 50", "d IC: D 80, C 100-101, ~B 104, A 110", "e freight: C 70, B 80")
            .ChangeTrains(train => train with { Line = train.IsFreight ? "G9" : "IC1" }) with
        { Period = Duration.Hours(2) };
        Assert.Contains("5 trains became 2 trainruns", Convert(_files.Write("net", plan), "n.json", "netzgrafik").Error, StringComparison.Ordinal);
        Assert.Equal(["round_trip", "one_way"], JsonNode.Parse(_files.Read("n.json"))?["trainruns"]?.AsArray().Select(run => $"{run?["direction"]}"));
        Assert.Equal(Courses(plan), Courses(Load("n.json")));

        Convert(Network, "real.json", "netzgrafik");
        Assert.Equal(Courses(Original).Select(course => course.Split(' ', 2)[1]).Order(), Courses(Load("real.json")).Select(course => course.Split(' ', 2)[1]).Order());
    }

    [Fact]
    public void LinTimGetsAValidTimetableThatSurvivesAnotherConversion()
    {
        Convert(Network, "first", "lintim");
        Convert(_files["first"], "second", "lintim");
        var (first, second) = (Load("first").Activities, Load("second").Activities);
        _files.Railtakt("check", _files["second"]).Expect(0);
        Assert.Equal(first?.Activities.ToList(), second?.Activities.ToList());
        Assert.Equal(
            Original.Trains.SelectMany(train => train.Calls[..^1]).Select(call => call.Departure.Seconds % 3600),
            second?.Events.Zip(second.Times).Where(at => !at.First.IsArrival).Select(at => at.Second * 60 / second.StepsPerMinute));
        Assert.Contains(second?.Activities ?? [], activity => activity.Kind == ActivityKind.Headway);
    }

    [Fact]
    public void InAWorkbookTextStaysTextAndTimesAreTimes()
    {
        var plan = Tiny.Plan("007: =1+1 5, 'x 1505.5").WithPoint("'x", point => point with { Name = "@name", Columns = new([new("zone", "1e3")]) });
        Convert(_files.Write("net", plan), "t.xlsx", "workbook");
        using var book = new ClosedXML.Excel.XLWorkbook(_files["t.xlsx"]);
        var sheet = book.Worksheet("timetable");
        Assert.Equal((true, false, TimeSpan.FromMinutes(1505.5)), (sheet.Cell("A2").Value.IsText, sheet.Cell("B2").HasFormula, sheet.Cell("C3").GetTimeSpan()));
        var back = new WorkbookFormat().Read(_files["t.xlsx"]).Plan;
        Assert.Equal(plan.Text(), back.Text());
        Assert.Equal("1e3", back.Infrastructure["'x"].Columns["zone"]);
    }

    [Theory]
    [InlineData("gtfs", "new", "gtfs: A has no coordinates, and GTFS requires them")]
    [InlineData("gtfz", "new", "--to: no format \"gtfz\". Did you mean \"gtfs\"?")]
    [InlineData("lintim", "new.zip", "OUT: this format is a folder")]
    [InlineData("xlsx", "new", "--to: no format \"xlsx\". Choose from gtfs, lintim, network, netzgrafik, railml, tracks, workbook.")]
    [InlineData("pesplib", "new",
        "--to: this format can only be read. Choose from gtfs, lintim, network, netzgrafik, railml, tracks, workbook.")]
    [InlineData("railml", "net/points.csv", "OUT: \"net/points.csv\"")]
    public void ARefusalChangesNothing(string format, string name, string message)
    {
        _files.Write("net", Tiny.Plan("T: A 0, B 5"));
        var before = _files.Snapshot();
        Assert.StartsWith(message, _files.Railtakt("convert", _files["net"], _files[name], "--to", format).Expect(2).Error, StringComparison.Ordinal);
        Assert.Equal(before, _files.Snapshot());
        Assert.Single(Directory.GetFileSystemEntries(_files.Root));
    }

    [Fact]
    public void AFolderThatIsNamedLikeAZipFileBecomesOne()
    {
        _files.Railtakt("convert", _files.Write("net", Tiny.Plan("T: A 0, B 5")), _files["net.zip"], "--to", "network").Expect(0);
        Assert.True(File.Exists(_files["net.zip"]));
        Assert.StartsWith("1 trains", _files.Railtakt("check", _files["net.zip"]).Expect(0).Out, StringComparison.Ordinal);
    }

    [Fact]
    public void ALinePlanIsNotWrittenWithMadeUpTimes() => Assert.StartsWith(
        "--to: the format needs a timetable", _files.Railtakt("convert", Repository.PathOf("scenarios/six-stations"), _files["new"], "--to", "network").Expect(2).Error, StringComparison.Ordinal);

    private static Plan InFirstPeriod(Plan plan) => plan.ChangeTrains(train => train.Shifted(train.Calls[0].Departure.Within(plan.Period) - train.Calls[0].Departure));

    private static List<string> Courses(Plan plan) => [.. InFirstPeriod(plan).ChangeTrains(train => train with { Id = $"{train.Line} {train.Type}" }).Text().Order()];

    private static HashSet<string> Details(Plan plan) =>
        [.. plan.Infrastructure.Sections.Select(section => $"{section.Id} {section.Tracks} {section.LengthKm:0.000}"), .. plan.Trains.Select(train => $"{train.Id} {string.Join(' ', train.Calls.Select(call => call.MinRun))}")];

    private Outcome Convert(string input, string name, string format, params string[] flags) => _files.Railtakt(["convert", input, _files[name], "--to", format, .. flags]).Expect(0);

    private Plan Load(string name) => ScenarioLoader.Load(new(_files[name]), new()).Plan;
}
