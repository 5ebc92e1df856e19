using System.ComponentModel;
using Railtakt.Core.Input;
using Railtakt.Core.Rules;

namespace Railtakt.Fpesp.Flexible;

internal sealed record ClosedTracks : IExtensionOptions
{
    [Description("The point.")]
    public required PointId At { get; init; }

    [Description("Their names.")]
    public required IReadOnlyList<string> Tracks { get; init; }

    public IEnumerable<OptionProblem> Validate(Plan plan)
    {
        var names = NamedTracks.NamesAt(plan.Infrastructure[At]);
        return Tracks.Except(names).Select(track => new OptionProblem(nameof(Tracks), $"{At} has no track \"{track}\"", Suggestion.Among(track, names)));
    }
}
