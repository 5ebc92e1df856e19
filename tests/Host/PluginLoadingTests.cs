using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;

namespace Railtakt.Tests.Host;

public sealed class PluginLoadingTests : IDisposable
{
    // Loaded assemblies cannot be deleted on Windows, so each case runs in a process of its own.
    private readonly Workspace _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("Railtakt.Abstractions", 2, "was built for Railtakt 2.x, and this is Railtakt 1.")]
    [InlineData("Railtakt.Abstractions", 1, "has no extensions; it was built for Railtakt 1.x, and this is Railtakt 1.")]
    [InlineData("Some.Library", 1, "cannot be loaded: Could not load file or assembly 'Some.Library")]
    public void APluginThatDoesNotFitIsNamedWithTheReason(string reference, int version, string message)
    {
        File.WriteAllBytes(_files["Ours.dll"], EmptyAssemblyReferencing(reference, version));
        Assert.StartsWith($"s.yaml:2: plugin \"Ours.dll\" {message}", Load("Ours.dll"), StringComparison.Ordinal);
    }

    [Fact]
    public void AFileThatIsNoAssemblyIsNamed() =>
        Assert.Matches("^s.yaml:2: plugin \"Ours.dll\" cannot be loaded: .*Build it again", Load(Path.GetFileName(_files.Write("Ours.dll", "text"))));

    [Fact]
    public void AProjectThatIsNotBuiltSaysSo()
    {
        _files.Write("ours/Ours.csproj", "<Project />");
        Assert.Equal("s.yaml:2: plugin \"ours\" has not been built. Run: dotnet build ours", Load("ours"));
    }

    [Fact]
    public void TwoExtensionsWithOneNameAreNamed() => Assert.Contains(
        "Railtakt.Ttap and Railtakt.Ttap both have the step \"ttap\". Rename it in one",
        Load($"'{Path.Combine(AppContext.BaseDirectory, "plugins", "Ttap")}'"),
        StringComparison.Ordinal);

    [Theory]
    [InlineData("hangs: no", 1, "railtakt failed in Railtakt.Tests.Support.FaultyRule of Railtakt.Tests: Sequence contains no elements")]
    [InlineData("hangs: yes", 1, "The rule faulty-rule of Railtakt.Tests did not return in time")]
    [InlineData("nested: [{ level: 10.4 }]", 2, "level cannot be \"10.4\"")]
    public void AFaultyRuleIsNamed(string options, int status, string message)
    {
        _files.Write("net", Tiny.Plan("T: A 0, B 10"));
        var scenario = _files.Write("s.yaml", $"network: net\n{ClaimSuccess.Plugin}operating_rules: [{{ use: faulty-rule, {options} }}]\nsteps: [claim-success]");
        Assert.Contains(message, Programs.Run(Programs.Railtakt, ["run", scenario, "--out", _files["out"], "--time-limit", options == "hangs: yes" ? "1s" : Unhurried.Limit]).Expect(status).Error, StringComparison.Ordinal);
    }

    private static byte[] EmptyAssemblyReferencing(string reference, int version)
    {
        var (metadata, image) = (new MetadataBuilder(), new BlobBuilder());
        metadata.AddModule(0, metadata.GetOrAddString("Ours.dll"), metadata.GetOrAddGuid(Guid.NewGuid()), default, default);
        metadata.AddAssembly(metadata.GetOrAddString("Ours"), new(1, 0, 0, 0), default, default, default, default);
        metadata.AddAssemblyReference(metadata.GetOrAddString(reference), new(version, 0, 0, 0), default, default, default, default);
        metadata.AddTypeDefinition(default, default, metadata.GetOrAddString("<Module>"), default, MetadataTokens.FieldDefinitionHandle(1), MetadataTokens.MethodDefinitionHandle(1));
        new ManagedPEBuilder(PEHeaderBuilder.CreateLibraryHeader(), new(metadata), new()).Serialize(image);
        return image.ToArray();
    }

    private string Load(string plugin) =>
        Assert.Single(Programs.Run(Programs.Railtakt, ["check", Path.GetFileName(_files.Write("s.yaml", $"network: net\nplugins: [{plugin}]"))], _files.Root).Expect(2).ErrorLines).Trim();
}
