namespace Railtakt.Tests.Host;

public sealed class FailureJsonTests : IDisposable
{
    private readonly Workspace _files = new();

    public FailureJsonTests() => _files.Write("net", Tiny.Plan("T: A 0, B 10-12, C 20"));

    public void Dispose() => _files.Dispose();

    [Fact]
    public void BadInputListsEachProblemWithFileLineAndRemedy()
    {
        var outcome = _files.Run("network: net\nsteps: [tap]\nperiod: soon", "--json").Expect(2);
        var problems = outcome.Json["problems"]?.AsArray() ?? [];
        Assert.Equal("1 bad_input", $"{outcome.Json["format_version"]} {outcome.Json["status"]}");
        Assert.Equal([2, 3], problems.Select(problem => (int?)problem?["line"]));
        var worded = problems.Select(each => $"{each?["file"]}:{each?["line"]}: {each?["message"]}. {each?["remedy"]}");
        Assert.Equal(outcome.ErrorLines, worded);
    }

    [Theory]
    [InlineData("run s.yaml --json --time_limit 5s", "command line", "Did you mean \"--time-limit\"?")]
    [InlineData("run --json", "command line", "See railtakt run --help.")]
    [InlineData("rn s.yaml --json", "command line", "Did you mean \"run\"?")]
    [InlineData("check absent.yaml --json=true", "absent.yaml", "Check the path.")]
    [InlineData("study absent.yaml --json", "absent.yaml", "Check the path.")]
    [InlineData("plugins absent.yaml --json", "absent.yaml", "Check the path.")]
    public void SoDoesAWrongCommandLine(string line, string file, string remedy)
    {
        var problem = _files.Railtakt(line.Split(' ')).Expect(2).Json["problems"]?[0];
        Assert.Equal((file, null, remedy), ((string?)problem?["file"], (int?)problem?["line"], (string?)problem?["remedy"]));
    }

    [Fact]
    public void AStepThatCrashesIsJsonToo()
    {
        var json = _files.Run($"network: net\n{ClaimSuccess.Plugin}steps: [crash]", "--json").Expect(1).Json;
        Assert.Matches("^failed railtakt failed in .*: Out of order.$", $"{json["status"]} {json["message"]}");
    }

    [Theory]
    [InlineData("check absent.yaml")]
    [InlineData("check absent.yaml --json false")]
    [InlineData("check -- --json")]
    public void WithoutTheFlagStandardOutputStaysEmpty(string line) => Assert.Empty(_files.Railtakt(line.Split(' ')).Expect(2).Out);
}
