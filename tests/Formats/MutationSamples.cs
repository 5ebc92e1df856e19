using System.IO.Compression;
using System.Text.RegularExpressions;
using ClosedXML.Excel;
using static Railtakt.Tests.Formats.TinyRailMl;

namespace Railtakt.Tests.Formats;

/// <summary>A small valid input for each parser.</summary>
internal sealed partial class MutationSamples : IDisposable
{
    private const string Works = "possessions: [{ between: [A, B], from: 2026-03-10 08:00, until: 2026-03-10 09:00 }]";

    private readonly TinyMap _map = new();

    public Workspace Files => _map.Feed.Files;

    public void Dispose() => _map.Dispose();

    /// <summary>What is checked, and the file or folder that is changed.</summary>
    public (string Input, string Mutated) Of(string kind) => kind switch
    {
        "railml days" => (Files.Write("s.yaml", $"network: in.xml\n{Works}"), Files.Write("in.xml", RailMlWithDays())),
        "zipped railml" => (Files.Write("s.yaml", $"network: in.zip\n{Works}"), Zipped(RailMlWithDays())),
        "works" => WithTables(),
        "works workbook" => WithWorkbook(),
        "dated feed" => (OnFeed(""), Files["feed"]),
        "tracks" => (OnFeed(", tracks: tracks"), Files["tracks"]),
        "map.osm" or "map.osm.pbf" => (OnFeed($", tracks: {kind}"), _map.Save(kind)),
        _ => Alone(Sample(kind)),
    };

    private static (string, string) Alone(string path) => (path, path);

    private static string RailMlWithDays() => File(
        """
        <timetablePeriods><timetablePeriod id="y" startDate="2026-03-09" endDate="2026-03-12">
          <holidays><holiday holidayDate="2026-03-11"/></holidays>
        </timetablePeriod></timetablePeriods>
        <operatingPeriods><operatingPeriod id="p" bitMask="0110" dayOffset="0"/><operatingPeriod id="q">
          <operatingDay operatingCode="1111100"><operatingDayDeviance operatingCode="0000000" holidayOffset="1" ranking="1"/></operatingDay>
          <specialService type="exclude" singleDate="2026-03-09"/>
        </operatingPeriod></operatingPeriods>
        """,
        Part("one", "categoryRef='empty'", On("p"), "d 7:50", "a 7:58")
            + Part("two", "", On("q"), "a 8:00", "b 8:05-8:06 ocpType='stop'/commercial='false' operatingPeriodRef='p'", "c 8:10"),
        Train("1", "categoryRef='re'", "one", "two"));

    [GeneratedRegex(@"""ports"":\[[^\]]*\],")]
    private static partial Regex Ports();

    private string OnFeed(string options)
    {
        _map.Stations("A 0 0", "B 10 0", "C 20 0");
        _map.Way("0 0, 5 0, 10 0, 20 0", "usage=main", "passenger_lines=2");
        _map.Feed.Trips("t r daily 11: A 8:00, B 8:10-8:11 11, C 8:20", "u ic: C 8:30, A 8:50");
        _map.Feed.Write("frequencies", "trip_id,start_time,end_time,headway_secs", "u,08:30:00,10:00:00,1800");
        _map.Feed.Write("calendar_dates", "service_id,date,exception_type", "daily,20260311,2");
        _map.Feed.Write("transfers", "from_stop_id,to_stop_id,from_trip_id,to_trip_id,transfer_type", "C,C,t,u,4");
        Files.Write("tracks/points.csv", "id,lat,lon,platforms\nA,50,8,2\nB,50,8.14,\nC,50,8.28,1\n");
        Files.Write("tracks/sections.csv", "from,to,tracks,length_km\nA,B,2,10\nB,C,1,10\n");
        Files.Write("tracks/ways.csv", "from,to,via,line,way\nC,A,B,,guessed\n");
        return Files.Write("s.yaml", $"network: {{ path: feed{options} }}\n{Works}");
    }

    private (string, string) WithTables()
    {
        Network();
        Files.Write("in/works.csv", """
            between,at,open_platforms,from,until,daily,days
            A - B,,,13.3.2027 9h10,Sat 13 March 2027 5:00 PM,,
            ,B,1,2027-03-15,2027-03-16,23:30-05:00,Mon-Thu
            """);
        Files.Write("in/roads.csv", "from,to,time\nA,B,12min\nB,C,0:09:00\n");
        const string Steps = "steps: [ttap, { use: buses, road_times: in/roads.csv }]";
        return (Files.Write("s.yaml", $"network: {{ path: net, service: 8:00-10:00 }}\npossessions: in/works.csv\n{Steps}"), Files["in"]);
    }

    private (string, string) WithWorkbook()
    {
        WithTables();
        using var book = new XLWorkbook();
        var sheet = book.AddWorksheet("works");
        sheet.Cell("A1").InsertData(Files.Read("in/works.csv").Split('\n').Select(line => line.Split(',')).ToList());
        sheet.Cell("D2").Value = new DateTime(2027, 3, 13, 9, 10, 0);
        book.SaveAs(Files["in.xlsx"]);
        return (Files.Write("s.yaml", "network: { path: net, service: 8:00-10:00 }\npossessions: in.xlsx"), Files["in.xlsx"]);
    }

    private string Zipped(string railMl)
    {
        Files.Write("packed/t.xml", railMl);
        ZipFile.CreateFromDirectory(Files["packed"], Files["in.zip"]);
        return Files["in.zip"];
    }

    private void Network()
    {
        var plan = Tiny.Plan("T IC: A 0, ~B 4, C 9", "U IC: C 20, B 24-25, A 30").Turning("T", "U").Carrying("A-C 5");
        var points = plan.Infrastructure.Points.Select((point, index) => point with { Latitude = 50 + index, Longitude = 8 });
        Files.Write("net", plan with { Infrastructure = new(points, plan.Infrastructure.Sections) });
    }

    private string Sample(string kind)
    {
        Network();
        Files.Write("dated.yaml", "network: { path: net, days: 2026-03-29, timezone: Europe/Berlin, service: 1:00-4:00 }");
        return kind switch
        {
            "network" => Converted(Repository.PathOf("scenarios/two-trains"), "in", "network"),
            "dated folder" => Converted(Files["dated.yaml"], "in", "network"),
            "line plan" => Copied("scenarios/six-stations"),
            "scenario" => Files.Write("s.yaml", """
                network: net
                period: 1h
                rules: { headway: 3min, recoverable: 5% }
                points: { B: { platforms: 2 } }
                possessions:
                  - { between: [A, C], open_tracks: 1, extra_time: 90s }
                  - { at: B, open_platforms: 1 }
                steps:
                  - { use: ttap, max_delay: 10min }
                  - { use: delay-management, horizon: 2h }
                """),
            "pesplib" => Files.Write("in.txt", "2 2 60\n1; 1; 2; 3; 9; 4\n2; 2; 1; 50; 58; 1\n"),
            "displib" => Files.Write("in.json", """
                {"trains":[[{"min_duration":5,"resources":[{"resource":"a"}],"successors":[1]},{"successors":[]}]],
                 "objective":[{"type":"op_delay","train":0,"operation":1,"coeff":1}]}
                """),
            "portless" => Files.Write("in", Ports().Replace(System.IO.File.ReadAllText(Converted(Files["net"], "in", "netzgrafik")), "")),
            "gtfs" or "railml" => Converted(Files["net"], "in", ForTwoHours(kind)),
            "zip" => Converted(Files["net"], "in.zip", ForTwoHours("gtfs")),
            _ => Converted(Files["net"], "in", kind),
        };

        static string ForTwoHours(string format) => $"{{ use: {format}, first_date: 2026-01-05, last_time: '8:00' }}";
    }

    private string Copied(string folder)
    {
        Files.Copy(Repository.PathOf(folder), "in");
        return Files["in"];
    }

    private string Converted(string input, string name, string format)
    {
        Files.Railtakt("convert", input, Files[name], "--to", format).Expect(0);
        return Files[name];
    }
}
