using System.ComponentModel;

namespace Railtakt.ConflictResolver.Resolving;

[Extension("protect", "Vetoes every change that concerns one of some lines, trains or points.")]
internal sealed class Protect(Protect.Options options) : IRelaxationFeedback
{
    public IEnumerable<Objection> Review(Plan plan, ImmutableArray<BoundChange> proposal) => proposal
        .Where(change => change.Points.Any(options.Points.Contains) || change.Trains.Any(train => options.Trains.Contains(train.Id) || options.Lines.Contains(train.Line))).Select(change => change.Veto());

    public sealed record Options : IExtensionOptions
    {
        [Description("Lines whose requirements stay.")]
        public IReadOnlyList<string> Lines { get; init; } = [];

        [Description("Trains whose requirements stay.")]
        public IReadOnlyList<TrainId> Trains { get; init; } = [];

        [Description("Points at, from and to which the requirements stay.")]
        public IReadOnlyList<PointId> Points { get; init; } = [];

        public IEnumerable<OptionProblem> Validate(Plan plan) => Lines.Where(line => !plan.Trains.Any(train => train.Line == line))
            .Select(line => new OptionProblem(nameof(Lines), $"no line \"{line}\"", Core.Input.Suggestion.For(line, plan.Trains.Select(train => train.Line), "Name a line of the network.")));
    }
}
