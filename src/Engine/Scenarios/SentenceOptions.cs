using System.ComponentModel;
using Railtakt.Core.Input;
using Railtakt.Core.Notices;

namespace Railtakt.Engine.Scenarios;

/// <summary>A railway's own words for one sentence of the notices.</summary>
internal sealed record SentenceOptions : IExtensionOptions
{
    [Description("Which sentence it is.")]
    public required string Key { get; init; }

    [Description("What it says, with blanks such as {from}.")]
    public required string Text { get; init; }

    public IEnumerable<OptionProblem> Validate(Plan plan)
    {
        if (!Wording.English.TryGetValue(Key, out var english))
        {
            return [new(nameof(Key), $"no sentence \"{Key}\"", Suggestion.Among(Key, [.. Wording.English.Keys]))];
        }

        var names = Wording.Names(english).Length;
        if (Key is "weekdays" or "months" && Wording.Names(Text).Length != names)
        {
            return [new(nameof(Text), $"{Key} needs {names} names", $"Write them like this: {english}.")];
        }

        return Wording.Blanks(Text).Except(Wording.Blanks(english)).Select(blank =>
            new OptionProblem(nameof(Text), $"the sentence {Key} has no blank {{{blank}}}", $"Use those of the English one: {english}"));
    }
}
