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
        [ListedAsText]
        public IReadOnlyList<LineId> Lines { get; init; } = [];

        [Description("Trains whose requirements stay.")]
        public IReadOnlyList<TrainId> Trains { get; init; } = [];

        [Description("Points at, from and to which the requirements stay.")]
        public IReadOnlyList<PointId> Points { get; init; } = [];
    }
}
