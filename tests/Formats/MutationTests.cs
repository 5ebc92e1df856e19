using System.Diagnostics;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace Railtakt.Tests.Formats;

/// <summary>Whatever is done to a valid input, checking it gives a verdict or exit status 2 with the place.</summary>
public sealed partial class MutationTests : IDisposable
{
    private static readonly int Mutations =
        int.TryParse(Environment.GetEnvironmentVariable("RAILTAKT_MUTATIONS"), out var count) ? count : 60;

    private static readonly string[] Tokens =
    [
        "", "0", "-1", "1", "2147483647", "-2147483648", "99999999999999999999", "1e308", "NaN", "0.0000001", "743:59:59", "0:00", "00010101", "99991231", "9999-12-31", "744h", "null", "[]", "{}",
        "\"", "'", ",", ";", "\n", "\0", "<", "&", "*", "é", "\uFEFF", "PT0S", "P999999D", "true",
    ];

    private readonly MutationSamples _samples = new();

    public void Dispose() => _samples.Dispose();

    [Theory]
    [InlineData("network")]
    [InlineData("line plan")]
    [InlineData("scenario")]
    [InlineData("gtfs")]
    [InlineData("zip")]
    [InlineData("railml")]
    [InlineData("netzgrafik")]
    [InlineData("lintim")]
    [InlineData("workbook")]
    [InlineData("pesplib")]
    [InlineData("displib")]
    [InlineData("railml days")]
    [InlineData("portless")]
    [InlineData("dated folder")]
    [InlineData("zipped railml")]
    [InlineData("works")]
    [InlineData("works workbook")]
    [InlineData("dated feed")]
    [InlineData("tracks")]
    [InlineData("map.osm")]
    [InlineData("map.osm.pbf")]
    public void TheOnlyOutcomesAreAVerdictAndBadInput(string kind)
    {
        var (input, mutated) = _samples.Of(kind);
        var files = Directory.Exists(mutated) ? Directory.GetFiles(mutated, "*", SearchOption.AllDirectories) : [mutated];
        var originals = files.Order(StringComparer.Ordinal).ToDictionary(file => file, File.ReadAllBytes).ToList();
        var statuses = new HashSet<int>();
        List<double> seconds = [];
        var sound = _samples.Files.Railtakt("check", input);
        Assert.True(sound.Status != 2, sound.Error);
        foreach (var seed in Enumerable.Range(0, Mutations))
        {
            var random = new Random(seed);
            var (file, bytes) = originals[random.Next(originals.Count)];
            var isZip = bytes.AsSpan().StartsWith("PK"u8);
            File.WriteAllBytes(file, isZip && seed % 4 > 0 ? MutatedInside(bytes, random) : Mutated(bytes, random));
            var started = Stopwatch.GetTimestamp();
            var outcome = _samples.Files.Railtakt("check", input);
            seconds.Add(Stopwatch.GetElapsedTime(started).TotalSeconds);
            var isAnswer = outcome.Status == 2 ? Place().IsMatch(outcome.Error) : outcome.Out.Length > 0;
            Assert.True(isAnswer, $"Seed {seed}, {Path.GetFileName(file)}: {outcome.Error}");
            statuses.Add(outcome.Status);
            File.WriteAllBytes(file, bytes);
        }

        Assert.Contains(2, statuses);

        // For a long run on a quiet machine; no test is timed.
        TestContext.Current.TestOutputHelper?.WriteLine($"Slowest: seed {seconds.IndexOf(seconds.Max())}, {seconds.Max():0.00} s.");
    }

    private static byte[] Mutated(byte[] bytes, Random random)
    {
        var text = Encoding.Latin1.GetString(bytes);
        for (var changes = random.Next(1, 4); changes > 0 && Word().Matches(text) is { Count: > 0 } words; changes--)
        {
            var (word, lines) = (words[random.Next(words.Count)], text.Split('\n').ToList());
            text = random.Next(10) switch
            {
                0 => text[..word.Index],
                1 => string.Join('\n', lines.Index().OrderBy(line => line.Index + (random.Next(8) == 0 ? random.Next(-3, 4) : 0)).Select(line => line.Item)),
                2 => string.Join('\n', lines.SelectMany(line => Enumerable.Repeat(line, random.Next(lines.Count) == 0 ? random.Next(3) : 1))),
                3 => text.Remove(word.Index, 1).Insert(word.Index, $"{(char)random.Next(256)}"),
                < 6 => text.Remove(word.Index, word.Length).Insert(word.Index, words[random.Next(words.Count)].Value),
                _ => text.Remove(word.Index, word.Length).Insert(word.Index, Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(Tokens[random.Next(Tokens.Length)]))),
            };
        }

        return Encoding.Latin1.GetBytes(text);
    }

    private static byte[] MutatedInside(byte[] bytes, Random random)
    {
        using var result = new MemoryStream();
        result.Write(bytes);
        using (var zip = new ZipArchive(result, ZipArchiveMode.Update, leaveOpen: true))
        {
            var ofWorkbook = zip.Entries.Where(part => part.FullName.StartsWith("xl/", StringComparison.Ordinal)).ToArray();
            using var entry = random.GetItems(ofWorkbook.Length > 0 ? ofWorkbook : [.. zip.Entries], 1)[0].Open();
            var content = new byte[entry.Length];
            entry.ReadExactly(content);
            entry.SetLength(0);
            entry.Write(Mutated(content, random));
        }

        return result.ToArray();
    }

    [GeneratedRegex(@"\d[\d:.-]*|\w+")]
    private static partial Regex Word();

    // The samples' files all begin with one of these.
    [GeneratedRegex(@"^(in|s\.yaml|feed|tracks|map)[^:\n]*(:\d+)?: ")]
    private static partial Regex Place();
}
