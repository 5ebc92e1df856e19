using Railtakt.Core.Input;

namespace Railtakt.Ttap.Objective;

internal static class TrainTypes
{
    /// <summary>A mistyped type would match no train, and the term would silently do nothing.</summary>
    public static IEnumerable<OptionProblem> Validate(string? type, string property, Plan plan)
    {
        var types = plan.Trains.Select(train => train.Type).Distinct().ToList();
        return type is null || types.Contains(type) ? [] : [new(property, $"no train has the type \"{type}\"", Suggestion.Among(type, types))];
    }
}
