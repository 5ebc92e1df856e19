using System.Reflection;
using System.Xml.Linq;

namespace Railtakt.Tests;

public class ArchitectureTests
{
    public static TheoryData<string> Plugins => [.. Directory.GetDirectories(Repository.PathOf("plugins")).Select(folder => Path.GetFileName(folder))];

    [Fact]
    public void AbstractionsReferencesOnlyTheFramework()
    {
        Assert.Empty(References("Railtakt.Abstractions"));
        Assert.Empty(Declared("src/Abstractions", "ProjectReference"));
    }

    [Fact]
    public void CoreReferencesOnlyAbstractionsAndTimeZones() =>
        Assert.Equal(["NodaTime", "Railtakt.Abstractions"], References("Railtakt.Core"));

    [Theory]
    [InlineData("src/Engine", "Railtakt.Engine", "Railtakt.Abstractions Railtakt.Core")]
    [InlineData("src/Host", "railtakt", "Railtakt.Abstractions Railtakt.Core Railtakt.Engine")]
    public void TheEngineAndTheHostReferenceNoPlugin(string folder, string assembly, string ours)
    {
        Assert.Equal(ours.Split(' '), References(assembly).Where(IsOurs));
        Assert.DoesNotContain("Google.OrTools", References(assembly));
        Assert.DoesNotContain(Declared(folder, "ProjectReference"), path => path.Contains("plugins", StringComparison.Ordinal));
    }

    [Theory]
    [MemberData(nameof(Plugins))]
    public void APluginReferencesNeitherTheHostNorAnotherPlugin(string plugin)
    {
        Assert.Empty(References($"Railtakt.{plugin}").Where(IsOurs).Except(["Railtakt.Abstractions", "Railtakt.Core"]));
        Assert.Empty(Declared($"plugins/{plugin}", "ProjectReference"));
    }

    [Theory]
    [MemberData(nameof(Plugins))]
    public void OnlyItsOwnPluginReferencesOrTools(string plugin) =>
        Assert.Equal(plugin == "OrTools", References($"Railtakt.{plugin}").Concat(Declared($"plugins/{plugin}", "PackageReference")).Contains("Google.OrTools"));

    [Theory]
    [MemberData(nameof(Plugins))]
    public void APluginHasNoPublicTypes(string plugin) => Assert.Empty(Assembly.Load($"Railtakt.{plugin}").GetExportedTypes());

    [Fact]
    public void TheCheckerKnowsNothingOfModels()
    {
        var sources = Directory.GetFiles(Repository.PathOf("src/Core/Checking")).Select(File.ReadAllText).ToList();
        Assert.NotEmpty(sources);
        Assert.All(sources, source => Assert.DoesNotMatch(@"\b(Events|Optimisation|Solving)[.;]", source));
    }

    private static bool IsOurs(string assembly) => assembly.StartsWith("railtakt", StringComparison.OrdinalIgnoreCase);

    private static List<string> References(string assembly) =>
    [
        .. Assembly.Load(assembly).GetReferencedAssemblies().Select(reference => reference.Name ?? "")
            .Where(name => !File.Exists(Path.Combine(System.Runtime.InteropServices.RuntimeEnvironment.GetRuntimeDirectory(), name + ".dll"))).Order(StringComparer.Ordinal),
    ];

    private static IEnumerable<string> Declared(string folder, string item) =>
        XDocument.Load(Directory.GetFiles(Repository.PathOf(folder), "*.csproj").Single()).Descendants(item).Select(element => (string?)element.Attribute("Include") ?? "");
}
