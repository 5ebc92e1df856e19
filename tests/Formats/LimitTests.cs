using System.IO.Compression;
using System.Text;

namespace Railtakt.Tests.Formats;

public sealed class LimitTests : IDisposable
{
    private readonly Workspace _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("routes.txt", "trips.txt")]
    [InlineData("xl/sharedStrings.xml", "xl/workbook.xml")]
    public void AZipBombIsRefused(string large, string mark)
    {
        using (var zip = ZipFile.Open(_files["bomb.zip"], ZipArchiveMode.Create))
        {
            zip.CreateEntry(mark);
            using var entry = zip.CreateEntry(large).Open();
            entry.Write(new byte[40 << 20]);
        }

        Assert.StartsWith("bomb.zip: it unpacks to 40 MB", Refusal("bomb.zip"), StringComparison.Ordinal);
    }

    [Fact]
    public void ADamagedEntryIsNoticed()
    {
        ZipFile.CreateFromDirectory(_files.Write("net", Tiny.Plan("T: A 0, B 10")), _files["net.zip"], CompressionLevel.NoCompression, includeBaseDirectory: false);
        File.WriteAllText(_files["net.zip"], File.ReadAllText(_files["net.zip"], Encoding.Latin1).Replace("0:10:00", "0:19:00", StringComparison.Ordinal), Encoding.Latin1);
        Assert.Contains("timetable.csv fails its checksum", Refusal("net.zip"), StringComparison.Ordinal);
    }

    [Fact]
    public void AnAliasBombIsRefused()
    {
        _files.Write("s.yaml", "a0: &a0 [x, x, x, x, x, x, x, x, x]\n" + string.Concat(Enumerable.Range(1, 12).Select(level => $"a{level}: &a{level} [{string.Join(", ", Enumerable.Repeat($"*a{level - 1}", 9))}]\n")));
        Assert.Contains("more than 200000 values", Refusal("s.yaml"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("t.xml", "<railml>", "<a>", "nested deeper than 64 levels")]
    [InlineData("t.json", "{\"trainrunSections\": [], \"x\": ", "[", "not well-formed JSON")]
    [InlineData("t.yaml", "network: ", "[", "nested deeper than 32 levels")]
    [InlineData("net/points.csv", "id\n", "x,", "points.csv:2: this line has more than 1048576 characters")]
    public void EndlessNestingAndLinesAreRefused(string name, string start, string repeated, string message)
    {
        _files.Write(name, start + string.Concat(Enumerable.Repeat(repeated, name.EndsWith("csv", StringComparison.Ordinal) ? 600_000 : 5000)));
        Assert.Contains(message, Refusal(name.Split('/')[0]), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("0:10:00", "99999999999:00:00")]
    [InlineData("0:10:00,,yes,", "0:10:00,,yes,4294967297")]
    [InlineData("0:10:00,,yes,", "0:10:00,,yes,1e999")]
    public void ANumberThatWouldOverflowIsRefused(string text, string replacement)
    {
        _files.Write("net", Tiny.Plan("T: A 0, B 10"));
        _files.Write("net/timetable.csv", _files.Read("net/timetable.csv").Replace(text, replacement, StringComparison.Ordinal));
        Assert.StartsWith("net/timetable.csv:3: ", Refusal("net"), StringComparison.Ordinal);
    }

    private string Refusal(string name) => _files.Railtakt("check", _files[name]).Expect(2).Error;
}
