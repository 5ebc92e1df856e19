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

    [Description("When its works begin, as for a possession. Each window is then solved on its own days.")]
    public AnyValue? From { get; init; }

    [Description("When they end.")]
    public AnyValue? Until { get; init; }

    [Description("The days of the week on which they begin again.")]
    public AnyValue? Days { get; init; }

    [Description("Their hours on each of those days.")]
    public AnyValue? Daily { get; init; }

    public SourceLocation Location { get; private set; }

    public bool IsDated => From is not null;

    public void StatedAt(SourceLocation location) => Location = location;

    public IEnumerable<OptionProblem> Validate(Plan plan) => (From ?? Until ?? Days ?? Daily) is not null && (From is null || Until is null)
        ? [new(nameof(Name), $"\"{Name}\" does not say both when it begins and when it ends", "Give it from and until.")]
        : [];

    /// <summary>A work's possession with this window's times.</summary>
    public AnyValue Timed(AnyValue possession)
    {
        (string Key, AnyValue? Value)[] keys = [("from", From), ("until", Until), ("days", Days), ("daily", Daily)];
        var times = keys.Where(key => key.Value is not null).Select(key => $"{key.Key}: {key.Value?.Yaml}");
        return IsDated && possession.Yaml is ['{', .. var own, '}']
            ? possession with { Yaml = $"{{ {string.Join(", ", times)}, {own.Trim()} }}" }
            : possession;
    }
}
