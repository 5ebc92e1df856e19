using System.Text.RegularExpressions;

namespace Railtakt.Tests;

public partial class ManualTests
{
    // GuideTests follows the guides.
    public static TheoryData<string> PagesWithCommands => [.. Manual.Pages.Where(page => Manual.Commands(page).Any() && !page.StartsWith("docs/guides/", StringComparison.Ordinal))];

    [Theory]
    [MemberData(nameof(PagesWithCommands))]
    public void ThePagesCommandsWork(string page)
    {
        using var files = Manual.NewFolder();

        // Studies are many small runs, and a timetable without supplements has no early result.
        var secondsPerStep = page switch { "docs/studies.md" => 1, "docs/methods/robust.md" => 20, _ => 3 };
        Array.ForEach(Directory.GetFiles(files["scenarios"], "*.yaml", SearchOption.AllDirectories), file => Unhurried.Rewrite(file, secondsPerStep));
        Assert.NotEqual(0, Manual.Follow(page, files));
    }

    [Fact]
    public void EveryShippedScenarioAndStudyIsRunByACommandOfTheManual()
    {
        var run = Manual.Pages.SelectMany(Manual.Commands).Select(command => command.Split(' ')).Where(words => words is ["railtakt", "run" or "study", _, ..]).Select(words => words[2]);
        var shipped = Directory.GetFiles(Repository.PathOf("scenarios"), "*.yaml", SearchOption.AllDirectories).Select(file => Path.GetRelativePath(Repository.Root, file).Replace('\\', '/'));
        Assert.Superset(shipped.ToHashSet(), run.ToHashSet());
    }

    [Fact]
    public void AnOptionsNameHasOneTypeInEveryStep()
    {
        using var files = new Workspace();
        var types =
            from step in files.Railtakt("plugins", "--json").Json.AsArray()
            where (string?)step?["kind"] == "step"
            from option in step?["options"]?.AsArray() ?? []
            group $"{option?["type"]}" by $"{option?["key"]}";
        Assert.Equal(["feedback", "method", "objective"],
            types.Where(same => same.Distinct().Count() > 1).Select(same => same.Key).Order());
        Assert.All(types.Single(same => same.Key == "method"), choices => Assert.EndsWith("| whole", choices, StringComparison.Ordinal));
    }

    [Fact]
    public void TheReferenceIsWhatPluginsPrints()
    {
        using var files = new Workspace();
        Assert.True(File.ReadAllText(Repository.PathOf("docs/extensions.md")) == files.Railtakt("plugins", "--markdown").Out, "Run: railtakt plugins --markdown > docs/extensions.md");
    }

    [Fact]
    public void EveryLinkLeadsToAFileAndItsHeading()
    {
        var links =
            from page in Manual.Pages.Select(Repository.PathOf)
            from link in Link().Matches(File.ReadAllText(page))
            select (Path: link.Groups[1].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page) ?? "", link.Groups[1].Value), Heading: link.Groups[2].Value);
        Assert.NotEmpty(links);
        Assert.All(links, link => Assert.True(Path.Exists(link.Path) && (link.Heading.Length == 0 || Headings(link.Path).Contains(link.Heading)), $"{link}"));
    }

    private static IEnumerable<string> Headings(string page) => File.ReadLines(page).Where(line => line.StartsWith('#'))
        .Select(line => "#" + string.Concat(line.TrimStart('#', ' ').Where(letter => char.IsLetterOrDigit(letter) || letter is ' ' or '-' or '_')).Replace(' ', '-').ToLowerInvariant());

    [GeneratedRegex(@"\]\(([^)#:]*)(#[^)]*)?\)")]
    private static partial Regex Link();
}
