using Railtakt.Core.Editing;

namespace Railtakt.Tests.Host;

public sealed class LineOptionTests : IDisposable
{
    private readonly Workspace _files = new();

    public LineOptionTests() => _files.Write("net", Tiny.Plan("T IC: A 0, B 10", "U R: B 3, A 13")
        .ChangeTrains(train => train with { Line = train.Type == "IC" ? "Coast" : "Hills" }));

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("lines: [coast], type: IC", 1)]
    [InlineData("lines: [Coast, Hills], type: r", 1)]
    [InlineData("lines: [Coast, Hills]", 2)]
    [InlineData("lines: Hills, type: IC", 0)]
    public void AnOptionNamesLinesAndTypesInAnyCase(string options, int trains) =>
        Assert.Equal(trains, Count(options).Expect(0).Figure("chosen"));

    [Theory]
    [InlineData("lines: [Hills,\n      Cost]", "s.yaml:5: no line \"Cost\". Did you mean \"Coast\"?")]
    [InlineData("lines: IC", "s.yaml:4: no line \"IC\". That is a type. Choose from Coast, Hills.")]
    [InlineData("type: ICE", "s.yaml:4: no train has the type \"ICE\". Did you mean \"IC\"?")]
    [InlineData("type: [IC]", "s.yaml:4: a type cannot be a list. Name one type.")]
    public void AnUnknownOneIsRefusedAtItsLine(string options, string message) =>
        Assert.Equal(message, Assert.Single(Count(options).Expect(2).ErrorLines));

    [Fact]
    public void TheyAreListedByTheirTypes()
    {
        var listing = _files.Railtakt("plugins", _files.Write("s.yaml", $"network: net\n{ClaimSuccess.Plugin}")).Expect(0).Out;
        Assert.Contains("lines: list of line,", listing, StringComparison.Ordinal);
        Assert.Contains("type: train type\n", listing, StringComparison.Ordinal);
    }

    private Outcome Count(string options) =>
        _files.Run($"network: net\n{ClaimSuccess.Plugin}steps:\n  - {{ use: count-chosen, {options} }}", "--json");
}

[Extension("count-chosen", "Counts the trains of some lines and a type.")]
internal sealed class CountChosen(CountChosen.Options options) : IStep
{
    public StepResult Run(Plan plan, StepContext context) => new(Status.Optimal, plan)
    {
        Figures = [new("chosen", plan.Trains.Count(IsChosen))],
    };

    private bool IsChosen(Train train) => options.Lines.Any(line => line.Has(train)) && (options.Type?.Has(train) ?? true);

    public sealed record Options : IExtensionOptions
    {
        public IReadOnlyList<LineId> Lines { get; init; } = [];

        public TrainType? Type { get; init; }
    }
}
