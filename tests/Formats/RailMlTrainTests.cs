using System.IO.Compression;
using System.Xml.Linq;
using Railtakt.Formats.RailMl;
using static Railtakt.Tests.Formats.TinyRailMl;

namespace Railtakt.Tests.Formats;

public sealed class RailMlTrainTests : IDisposable
{
    private readonly Workspace _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("", "categoryRef='goods'", "freight")]
    [InlineData("categoryRef='re'", "categoryRef='goods'", "freight")]
    [InlineData("", "categoryRef='re'", "RE")]
    [InlineData("categoryRef='re'", "categoryRef='empty' pathStatus='confirmed'", "RE")]
    public void ACategoryMayStandOnThePartOrItsSequence(string onPart, string onSequence, string type) => Assert.Equal(
        type, Read(Part("p", onPart, "", "a 8:00", "b 8:10"), Train("1", onSequence, "p")).Plan.Trains[0].Type);

    [Fact]
    public void ACancelledPathDoesNotRun()
    {
        var parts = Part("p", "", "", "a 8:00", "b 8:10") + Part("q", "", "", "a 8:20", "b 8:30");
        Assert.Equal(["2: A 20, B 30"], Read(parts, Train("1", "pathStatus='cancelled'", "p") + Train("2", "", "q")).Plan.Text());
    }

    [Theory]
    [InlineData("b 8:05-8:06 ocpType='stop'/commercial='true'", "public")]
    [InlineData("b 8:05-8:06 ocpType='stop'/stopOnRequest='true' onOff='on'", "public")]
    [InlineData("b 8:05-8:06 ocpType='stop'/commercial='false'", "operational")]
    [InlineData("b 8:05-8:06 ocpType='stop'/operationalStopOrdered='false'", "operational")]
    [InlineData("b 8:05-8:06 ocpType='pass'", "operational")]
    [InlineData("d 8:05-8:06", "operational")]
    [InlineData("d 8:05-8:06 ocpType='stop'/commercial='1'", "public")]
    [InlineData("b 8:05 ocpType='pass'", "pass")]
    [InlineData("b 8:05 /guaranteedPass='true'", "pass")]
    public void ACallIsAPassAnOperationalStopOrAPublicOneAndStaysSoWhenWritten(string call, string kind)
    {
        var plan = Read(Part("p", "", "", "a 8:00", call, "c 8:10")).Plan;
        new RailMlFormat(new() { Version = "2.4" }).Write(plan, [], _files["again.xml"]);
        var again = new RailMlFormat(new()).Read(_files["again.xml"]).Plan;
        Assert.All([plan.Trains[0].Calls[1], again.Trains[0].Calls[1]], read =>
            Assert.Equal(kind, read.IsPublic ? "public" : read.IsOperational ? "operational" : "pass"));
        Assert.Equal(plan.Trains[0].Calls[1].Columns, again.Trains[0].Calls[1].Columns);
    }

    [Fact]
    public void ATrainThatComesEmptyIsPublicFromWhereItsServiceBegins()
    {
        var parts = Part("p", "categoryRef='empty'", "", "a 8:00", "b 8:05") + Part("q", "categoryRef='re'", "", "b 8:08", "c 8:15");
        var train = Read(parts, Train("1", "", "p", "q")).Plan.Trains[0];
        Assert.Equal("RE", train.Type);
        Assert.Equal([false, true, true], train.Calls.Select(call => call.IsPublic));
    }

    [Fact]
    public void APassWhereATrainBeginsOrWaitsForItsNextPartIsNoPublicStop()
    {
        const string Pass = "ocpType='pass'";
        var parts = Part("p", "", "", $"a 8:00 {Pass}", $"b 8:05 {Pass}") + Part("q", "", "", $"b 8:08 {Pass}", "c 8:15");
        Assert.Equal([false, false, true], Read(parts, Train("1", "", "p", "q")).Plan.Trains[0].Calls.Select(call => call.IsPublic));
    }

    [Fact]
    public void GoodsWagonsDoNotMakeAFreightTrainAndUnlikePartsGetANote()
    {
        var parts = Part("g", "categoryRef='goods'", "", "a 8:00", "c 8:15")
            + Part("p", "categoryRef='re'", "", "a 8:00", "b 8:05", "c 8:15")
            + Part("q", "categoryRef='re'", "", "a 8:00", "b 8:05 ocpType='pass'", "c 8:15");
        const string Last = """<trainPartRef ref="q"/>""";
        var coupled = Train("1", "", "q").Replace(Last, $"<trainPartRef ref='g'/><trainPartRef ref='p'/>{Last}", StringComparison.Ordinal);
        var read = Read(parts, coupled);
        Assert.Equal("RE", Assert.Single(read.Plan.Trains).Type);
        Assert.Contains("Some trains have coupled parts with different public stops (1). Those of the first part count.", read.Notes);
    }

    [Fact]
    public void WhatIsNotReadAndMattersGetsANote()
    {
        var parts = Part("p", "", "", "a 8:00 trackInfo='3'", "b 8:05 /onOff='off'", "c 8:10") + Part("q", "", "", "a 9:00", "b 9:10");
        var notes = Read(parts.Replace("scheduled", "actual", StringComparison.Ordinal), Train("1", "", "p")).Notes;
        Assert.Contains("Some calls have no scheduled, calculated or published time, so these count as planned: actual.", notes);
        Assert.Contains(
            "In this railML, the tracks that calls name are not read (1); calls without an ocpType count as stops (1); "
            + "where passengers may only get on or only off, their routes do both (1); "
            + "train parts of no operational train are left out (1).",
            notes);
    }

    [Fact]
    public void AZippedFileIsReadIfThereIsJustOne()
    {
        var path = _files.Write("packed/t.xml", File("", Part("p", "", "", "a 8:00", "b 8:10")));
        _files.Write("packed/readme.xml", "<about>railml</about>");
        ZipFile.CreateFromDirectory(_files["packed"], _files["one.railmlx"]);
        Assert.StartsWith("1 trains", _files.Railtakt("check", _files["one.railmlx"]).Expect(0).Out, StringComparison.Ordinal);

        System.IO.File.Copy(path, _files["packed/u.railml"]);
        ZipFile.CreateFromDirectory(_files["packed"], _files["two.zip"]);
        Assert.Contains("holds 2 railML files", _files.Railtakt("check", _files["two.zip"]).Expect(2).Error, StringComparison.Ordinal);

        System.IO.File.WriteAllBytes(_files["t.xml.gz"], [0x1F, 0x8B, 8, 0, 0, 0]);
        Assert.Contains("this is a packed file", _files.Railtakt("check", _files["t.xml.gz"]).Expect(2).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Version24HasItsNamespaceAndNoEmptyList()
    {
        new RailMlFormat(new() { Version = "2.4" }).Write(Tiny.Plan("T: A 0, B 5") with { Trains = [] }, [], _files["t.xml"]);
        var root = XElement.Load(_files["t.xml"]);
        Assert.Equal(("https://www.railml.org/schemas/2018", "2.4"), (root.Name.NamespaceName, (string?)root.Attribute("version")));
        Assert.DoesNotContain(root.Descendants(), element => !element.HasElements && !element.HasAttributes);
    }

    private ReadResult Read(string parts, string trains = "") =>
        new RailMlFormat(new()).Read(_files.Write("t.xml", File("", parts, trains)));
}
