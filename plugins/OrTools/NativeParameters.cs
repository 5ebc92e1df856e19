using System.ComponentModel;

namespace Railtakt.OrTools;

/// <summary>The options of every backend here. Parameters are tried on the solver while the scenario is read, as some abort on a bad one.</summary>
internal abstract record NativeParameters : IExtensionOptions
{
    [Description("The solver's own parameters, under its own names. They override Railtakt's settings.")]
    public IReadOnlyDictionary<string, string> Parameters { get; init; } = ImmutableDictionary<string, string>.Empty;

    public IEnumerable<OptionProblem> Validate(Plan plan) => Absence() is { } absence
        ? [absence]
        : from parameter in Parameters
          let remedy = RemedyIfRefused(parameter.Key, parameter.Value)
          where remedy is not null
          select new OptionProblem(nameof(Parameters), $"the solver refuses \"{parameter.Key}: {parameter.Value}\"", remedy);

    protected virtual OptionProblem? Absence() => null;

    protected abstract string? RemedyIfRefused(string name, string value);
}
