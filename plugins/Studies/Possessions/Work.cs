using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace Railtakt.Studies.Possessions;

internal sealed record Work : IExtensionOptions
{
    [Description("Its name.")]
    public required string Name { get; init; }

    [Description("What it takes out of use, as in a scenario.")]
    public required IReadOnlyList<AnyValue> Possessions { get; init; }

    [Description("The windows that it may take. Default: any.")]
    public IReadOnlyList<string>? Windows { get; init; }

    [Description("Works that must take another window, as when they need the same crew.")]
    public IReadOnlyList<string> NotWith { get; init; } = [];

    public SourceLocation Location { get; private set; }

    public void StatedAt(SourceLocation location) => Location = location;
}

internal sealed record Window : IExtensionOptions
{
    [Description("Its name.")]
    public required string Name { get; init; }

    [Description("The most works that it can take.")]
    [Range(0, 1000)]
    public int? MostWorks { get; init; }

    [Description("What harm counts for in it, as with more passengers or more hours.")]
    [Range(0, 1e6)]
    public double Weight { get; init; } = 1;

    public SourceLocation Location { get; private set; }

    public void StatedAt(SourceLocation location) => Location = location;
}
