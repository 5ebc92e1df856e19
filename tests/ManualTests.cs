using System.Text.RegularExpressions;

namespace Railtakt.Tests;

public partial class ManualTests
{
    [Fact]
    public void TheReferenceIsWhatPluginsPrints()
    {
        using var files = new Workspace();
        Assert.True(File.ReadAllText(Repository.PathOf("docs/extensions.md")) == files.Railtakt("plugins", "--markdown").Out, "Run: railtakt plugins --markdown > docs/extensions.md");
    }

    [Fact]
    public void EveryLinkLeadsToAFile()
    {
        var links =
            from page in Directory.GetFiles(Repository.PathOf("docs"), "*.md", SearchOption.AllDirectories).Append(Repository.PathOf("README.md"))
            from link in Link().Matches(File.ReadAllText(page))
            select Path.Combine(Path.GetDirectoryName(page) ?? "", link.Groups[1].Value);
        Assert.NotEmpty(links);
        Assert.All(links, path => Assert.True(Path.Exists(path), path));
    }

    [GeneratedRegex(@"\]\(([^)#:]+)(#[^)]*)?\)")]
    private static partial Regex Link();
}
