using Railtakt.Core.Input;

namespace Railtakt.Engine.Binding;

/// <summary>Lines or types: names that a network has only as long as some train bears them.</summary>
internal sealed class TrainGroup(string word, Func<Train, string> nameOf)
{
    private const int MostListed = 12;

    public static TrainGroup Line { get; } = new("line", train => train.Line);

    public static TrainGroup Type { get; } = new("type", train => train.Type);

    private TrainGroup Other => this == Line ? Type : Line;

    public List<string> In(Plan plan) => [.. plan.Trains.Select(nameOf).Distinct()];

    public static string? Spelling(string text, List<string> known) =>
        known.Contains(text) ? text : known.Find(name => name.Equals(text, StringComparison.OrdinalIgnoreCase));

    public string Missing(string text) => this == Line ? $"no line \"{text}\"" : $"no train has the type \"{text}\"";

    public string Remedy(Plan plan, string text)
    {
        var known = In(plan).FindAll(name => name.Length > 0);
        var choice = known.Count == 0 ? $"No train has a {word}: add that column to trains.csv."
            : known.Count <= MostListed ? $"Choose from {string.Join(", ", known)}."
            : $"Name a {word} of the network.";
        var remedy = Suggestion.For(text, known, choice);
        return Other.In(plan).Contains(text) ? $"That is a {Other}. {remedy}" : remedy;
    }

    public override string ToString() => word;
}
