using Railtakt.Formats.NetworkFolder;

namespace Railtakt.Tests.Formats;

public sealed class LinePlanTests : IDisposable
{
    private const string WishHeader = "wish,at,train,next,min,max\n";

    private readonly Workspace _files = new();

    public LinePlanTests()
    {
        _files.Write("net/points.csv", "id\nA\nB\nC\n");
        _files.Write("net/sections.csv", "from,to\nA,B\nB,C\n");
        _files.Write("net/lines.csv", "line,frequency,both_ways,turnaround\nL,2,yes,yes\nM,1,no,\n");
        _files.Write("net/routes.csv", "line,point,stop,min_run,max_run\nL,A,,,\nL,B,,600,11min\nL,C,,5min,\nM,A,,,\nM,B,no,420,\nM,C,,240,\n");
    }

    public void Dispose() => _files.Dispose();

    [Fact]
    public void LinesBecomeTrainsAndTurnWithTheFewestVehicles()
    {
        var plan = Read("net");
        Assert.Equal(["L-a1: A 0, B 10-11, C 16", "L-a2: A 30, B 40-41, C 46", "L-b1: C 0, B 5-6, A 16", "L-b2: C 30, B 35-36, A 46", "M-a1: A 0, ~B 7, C 11"], plan.Text());
        Assert.Equal(Duration.Minutes(11), plan.Trains[2].Calls[2].MaxRun);
        Assert.Equal(["L-a1 > L-b1", "L-a2 > L-b2", "L-b1 > L-a1", "L-b2 > L-a2"], plan.Turnarounds.Select(Adjusting.Text));
        Assert.Contains("no times yet", _files.Railtakt("check", _files["net"]).Expect(0).Out, StringComparison.Ordinal);
        Assert.Contains("ttap needs a timetable", _files.Run("network: net\nsteps: [ttap]").Expect(2).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void EveryKindOfWishIsMetAndSurvivesInTheResult()
    {
        _files.Write("net/wishes.csv", WishHeader + "connection,B,L-a,L-b,2min,9min\nsync,A,L-a1,M-a1,15min,\ndeparture,A,M-a1,,0:58,1:02\narrival,C,M-a1,,0:10,\nturnaround,C,L-a1,L-b1,6min,60min\ncrossing,A,L-b,M-a,2min,\n");
        _files.Run("network: net\nsteps: [pesp]").Expect(0);
        var (wished, result) = (Read("net"), Read("out"));
        Assert.Equal(8, wished.Wishes.Length);
        Assert.Equal<Wish>(wished.Wishes, result.Wishes);
        Assert.Equal("M-a1: A 59, ~B 66, C 70", result.Text()[4]);
        _files.Railtakt("check", _files["out"]).Expect(0);
        _files.Run("network: net\nsteps: [pesp, ttap]").Expect(0);
    }

    [Fact]
    public void DirectionsArePairedAsTheyTurnOrByTheirOffset()
    {
        _files.Write("net/routes.csv", "line,point,min_run\nL,A,\nL,B,15min\nM,A,\nM,B,60\n");
        _files.Write("net/settings.csv", "setting,value\nperiod,100min\n");
        _files.Write("net/wishes.csv", "wish,at,train,next,min,max,offset\nturnaround,A,L-b,L-a,2min,4min,\nconnection,B,L-a,L-b,2min,99min,1\n");
        Assert.Equal(["L-b1 L-a2", "L-b2 L-a1", "L-a1 L-b2", "L-a2 L-b1"], Read("net").Wishes.Select(wish => $"{wish.From?.Train} {wish.To.Train}"));
        Assert.Equal("infeasible", (string?)_files.Run("network: net\nsteps: [pesp]", "--json").Expect(1).Json["status"]);
    }

    [Fact]
    public void AResultDesignedUnderASpeedRestrictionPassesItsOwnCheck()
    {
        _files.Run("network: net\npossessions: [{ between: [A, B], extra_time: 2min }]\nsteps: [pesp]").Expect(0);
        Assert.Equal(Duration.Minutes(12), Read("out").Trains[0].RunAfter(0));
        _files.Railtakt("check", _files["out"]).Expect(0);
    }

    [Theory]
    [InlineData("wishes.csv", WishHeader + "conection,B,L-a,L-b,2min,", "wishes.csv:2: no wish \"conection\". Did you mean \"connection\"?")]
    [InlineData("wishes.csv", WishHeader + "connection,B,L-a1,M-a1,2min,", "wishes.csv:2: M-a1 passes B without stopping.")]
    [InlineData("wishes.csv", WishHeader + "connection,A,L-a1,L-b1,2min,", "wishes.csv:2: L-a1 does not arrive at A.")]
    [InlineData("wishes.csv", WishHeader + "sync,A,L-a,M-a,2min,", "wishes.csv:2: 2 trains cannot be paired with 1.")]
    [InlineData("wishes.csv", WishHeader + "sync,A,L-a1,M-a1,5,", "wishes.csv:2: min cannot be \"5\".")]
    [InlineData("wishes.csv", WishHeader + "departure,A,M-a1,,0:58,0:02", "wishes.csv:2: min is 0:58, and the most is only 0:02.")]
    [InlineData("wishes.csv", WishHeader + "turnaround,C,L-a1,L-b2,6min,", "wishes.csv:2: L-a1 does not turn into L-b2.")]
    [InlineData("routes.csv", "line,point,min_run\nL,A,600\nL,B,\nM,A,\nM,B,1", "routes.csv:2: the line's first point has a running time.")]
    [InlineData("routes.csv", "line,point,min_run\nL,A,\nL,C,5\nM,A,\nM,B,1", "routes.csv:3: no section joins \"A\" and \"C\".")]
    [InlineData("routes.csv", "line,point,min_run,max_run\nL,A,\nL,B,9,8\nM,A,\nM,B,1", "routes.csv:3: min_run is 9s, and max_run only 8s.")]
    [InlineData("lines.csv", "line,frequency\nL,0\nM,1", "lines.csv:2: frequency cannot be \"0\".")]
    [InlineData("lines.csv", "line\nL", "routes.csv:5: no line \"M\".")]
    public void AMistakeIsNamed(string file, string text, string message)
    {
        _files.Write($"net/{file}", text);
        Assert.Contains(message, _files.Railtakt("check", _files["net"]).Expect(2).Error, StringComparison.Ordinal);
    }

    private Plan Read(string folder) => new NetworkFolderFormat().Read(_files[folder]).Plan;
}
