using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace Railtakt.Tests.Formats;

/// <summary>Whatever is done to a valid input, checking it gives a verdict or exit status 2.</summary>
public sealed partial class MutationTests : IDisposable
{
    private static readonly int Mutations = int.TryParse(Environment.GetEnvironmentVariable("RAILTAKT_MUTATIONS"), out var count) ? count : 120;

    private static readonly string[] Tokens =
    [
        "", "0", "-1", "1", "2147483647", "-2147483648", "99999999999999999999", "1e308", "NaN", "0.0000001", "743:59:59", "0:00", "00010101", "99991231", "9999-12-31", "744h", "null", "[]", "{}",
        "\"", "'", ",", ";", "\n", "\0", "<", "&", "*", "é", "\uFEFF", "PT0S", "P999999D", "true",
    ];

    private readonly Workspace _files = new();

    public void Dispose() => _files.Dispose();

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
    public void TheOnlyOutcomesAreAVerdictAndBadInput(string kind)
    {
        var (input, statuses) = (Sample(kind), new HashSet<int>());
        var originals = (Directory.Exists(input) ? Directory.GetFiles(input, "*", SearchOption.AllDirectories) : [input]).Order(StringComparer.Ordinal).ToDictionary(file => file, File.ReadAllBytes).ToList();
        Assert.NotEqual(2, _files.Railtakt("check", input).Status);
        foreach (var seed in Enumerable.Range(0, Mutations))
        {
            var random = new Random(seed);
            var (file, bytes) = originals[random.Next(originals.Count)];
            File.WriteAllBytes(file, kind == "workbook" && seed % 4 > 0 ? MutatedInside(bytes, random) : Mutated(bytes, random));
            var outcome = _files.Railtakt("check", input);
            Assert.True(outcome.Status == 2 ? outcome.Error.Length > 0 : outcome.Out.Length > 0, $"Seed {seed}, {Path.GetFileName(file)}: {outcome.Error}");
            statuses.Add(outcome.Status);
            File.WriteAllBytes(file, bytes);
        }

        Assert.Contains(2, statuses);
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
            using var entry = random.GetItems([.. zip.Entries.Where(part => part.FullName.StartsWith("xl/", StringComparison.Ordinal))], 1)[0].Open();
            var content = new byte[entry.Length];
            entry.ReadExactly(content);
            entry.SetLength(0);
            entry.Write(Mutated(content, random));
        }

        return result.ToArray();
    }

    [GeneratedRegex(@"\d[\d:.-]*|\w+")]
    private static partial Regex Word();

    private string Sample(string kind)
    {
        var plan = Tiny.Plan("T IC: A 0, ~B 4, C 9", "U IC: C 20, B 24-25, A 30").Turning("T", "U").Carrying("A-C 5");
        _files.Write("net", plan with { Infrastructure = new(plan.Infrastructure.Points.Select((point, index) => point with { Latitude = 50 + index, Longitude = 8 }), plan.Infrastructure.Sections) });
        return kind switch
        {
            "network" => Converted(Repository.PathOf("scenarios/two-trains"), "in", "network"),
            "line plan" => Directory.GetFiles(Repository.PathOf("scenarios/six-stations")).Select(file => _files.Write($"in/{Path.GetFileName(file)}", File.ReadAllText(file))).ToList().ConvertAll(Path.GetDirectoryName)[0] ?? "",
            "scenario" => _files.Write("s.yaml", "network: net\nperiod: 1h\nrules: { headway: 3min, recoverable: 5% }\npoints: { B: { platforms: 2 } }\npossessions:\n"
                + "  - { between: [A, C], open_tracks: 1, extra_time: 90s }\n  - { at: B, open_platforms: 1 }\nsteps:\n  - { use: ttap, max_delay: 10min }\n  - { use: delay-management, horizon: 2h }\n"),
            "pesplib" => _files.Write("in.txt", "2 2 60\n1; 1; 2; 3; 9; 4\n2; 2; 1; 50; 58; 1\n"),
            "displib" => _files.Write("in.json", """{"trains":[[{"min_duration":5,"resources":[{"resource":"a"}],"successors":[1]},{"successors":[]}]],"objective":[{"type":"op_delay","train":0,"operation":1,"coeff":1}]}"""),
            "gtfs" or "railml" or "zip" => Converted(_files["net"], kind == "zip" ? "in.zip" : "in", $"{{ use: {(kind == "zip" ? "gtfs" : kind)}, first_date: 2026-01-05, last_time: '8:00' }}"),
            _ => Converted(_files["net"], "in", kind),
        };
    }

    private string Converted(string input, string name, string format)
    {
        _files.Railtakt("convert", input, _files[name], "--to", format).Expect(0);
        return _files[name];
    }
}
