using Railtakt.Core;
using Railtakt.Core.Dated;
using Railtakt.Core.Input;
using Railtakt.Engine.Binding;

namespace Railtakt.Engine.Scripts.Review;

/// <summary>Whether a plan has what a script names, and else what the script should say.</summary>
internal static class KnownNames
{
    private const int MostNamed = 3;

    // What follows a train's id in that of a part, a repetition or a dated run.
    private const string Suffixes = ".#@";

    public static bool IsIn(this Mention mention, Plan plan) => NamesIn(plan, mention.Kind).Any(mention.Matches)
        || (mention.Kind == NameKind.Train && plan.Dates is not null && plan.Trains.Any(train => train.IsRunOf(mention.Text)));

    /// <summary>Whether a script that gives this name may give the one mentioned.</summary>
    public static bool MayBe(this Mention mention, NewName given)
    {
        var isOfKind = mention.Kind switch
        {
            NameKind.Point or NameKind.PointLabel => given.Kind is NameKind.PointId or NameKind.PointName,
            NameKind.Train => given.Kind == NameKind.TrainId,
            var kind => given.Kind == kind,
        };
        return isOfKind && (given.Text is null || mention.Matches(given.Text));
    }

    /// <summary>Whether it is named like a part or a dated run of one of the trains, which a step may yet make.</summary>
    public static bool MayComeFrom(this Mention mention, Plan plan) => mention.Kind is NameKind.Train or NameKind.TrainId
        && (mention.IsPart
            ? mention.Text.AsSpan().ContainsAny(Suffixes)
            : plan.Trains.Any(train => Suffixes.Any(mark => mention.Text.StartsWith($"{train.Id}{mark}", StringComparison.Ordinal))));

    public static InputProblem Problem(this Mention mention, Plan plan, SourceLocation location)
    {
        var (message, remedy) = mention.IsPart ? ForPart(mention, plan) : mention.Kind switch
        {
            NameKind.Line => (TrainGroup.Line.Missing(mention.Text), TrainGroup.Line.Remedy(plan, mention.Text)),
            NameKind.Type => (TrainGroup.Type.Missing(mention.Text), TrainGroup.Type.Remedy(plan, mention.Text)),
            NameKind.Train or NameKind.TrainId => ($"no train \"{mention.Text}\"", TrainRemedy(mention.Text, plan)),
            NameKind.Point => ($"no point \"{mention.Text}\"", PointNames.Remedy(plan.Infrastructure, mention.Text)),
            _ => ForPoint(mention, plan),
        };
        return new(location, message, remedy);
    }

    private static bool Matches(this Mention mention, string? name)
    {
        var ignoresCase = mention.IgnoresCase || mention.Kind == NameKind.Point;
        var comparison = ignoresCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
        return name is not null && (mention.IsPart ? name.Contains(mention.Text, comparison) : name.Equals(mention.Text, comparison));
    }

    private static IEnumerable<string> NamesIn(Plan plan, NameKind kind) => (kind switch
    {
        NameKind.PointId => plan.Infrastructure.Points.Select(point => point.Id.Value),
        NameKind.PointName => plan.Infrastructure.Points.Select(point => point.Name),
        NameKind.PointLabel => plan.Infrastructure.Points.Select(point => point.Label),
        NameKind.Point => NamesIn(plan, NameKind.PointId).Concat(NamesIn(plan, NameKind.PointName)),
        NameKind.TrainId => plan.Trains.Select(train => train.Id.Value),
        NameKind.Train => NamesIn(plan, NameKind.TrainId).Concat(plan.Trains.Select(train => train.Original?.Value)),
        NameKind.Line => TrainGroup.Line.In(plan),
        _ => (IEnumerable<string?>)TrainGroup.Type.In(plan),
    }).OfType<string>();

    private static (string Message, string Remedy) ForPart(Mention mention, Plan plan)
    {
        var what = mention.Kind switch
        {
            NameKind.Line => "line",
            NameKind.Type => "type",
            NameKind.Train or NameKind.TrainId => "train's id",
            NameKind.PointId => "point's id",
            _ => "point's name",
        };
        var remedy = Suggestion.For(mention.Text, NamesIn(plan, mention.Kind), "Check the spelling.");
        return ($"no {what} has \"{mention.Text}\" in it", remedy);
    }

    private static (string Message, string Remedy) ForPoint(Mention mention, Plan plan)
    {
        var (text, wantsId) = (mention.Text, mention.Kind == NameKind.PointId);
        var points = plan.Infrastructure.Points;
        if (wantsId && points.FirstOrDefault(point => point.Name == text) is { } named)
        {
            return ($"\"{text}\" is a point's name, where its id is needed", $"Write \"{named.Id}\", or use Name instead of Id.");
        }

        if (!wantsId && plan.Infrastructure.Find(new PointId(text)) is { } found)
        {
            var instead = found.Name is null ? "It has no name, so use Id." : $"Write \"{found.Name}\", or use Id.";
            return ($"\"{text}\" is a point's id, where its name is needed", instead);
        }

        // The nearest word may be of the other kind, so it only serves to find the point.
        var nearest = Suggestion.Nearest(text, NamesIn(plan, mention.Kind).Concat(NamesIn(plan, NameKind.Point)));
        var meant = nearest is null ? null : PointNames.Matching(plan.Infrastructure, nearest)[0];
        var remedy = meant is null ? "Name a point of the network."
            : wantsId && meant.Name is not null ? $"Did you mean \"{meant.Id}\", the id of {meant.Name}?"
            : $"Did you mean \"{meant.Label}\"?";
        return ($"no point has the {(wantsId ? "id" : "name")} \"{text}\"", remedy);
    }

    private static string TrainRemedy(string text, Plan plan)
    {
        if (plan.Trains.Where(train => train.IsRunOf(text)).ToList() is [var first, ..] runs)
        {
            var test = first.Columns.FirstOrDefault(cell => cell.Value == text).Key is { } column
                ? $"Test Columns.Find(\"{column}\") == \"{text}\"."
                : plan.Dates is null ? "Compare with Original instead of Id." : "Name those.";
            return $"Here it runs as {Cells.FirstOf(runs.ConvertAll(train => train.Id), MostNamed)}. {test}";
        }

        return TrainGroup.Line.In(plan).Contains(text) ? "That is a line: use Line instead of Id."
            : TrainGroup.Type.In(plan).Contains(text) ? "That is a type: use Type instead of Id."
            : Suggestion.For(text, NamesIn(plan, NameKind.TrainId), "Name a train by its id.");
    }
}
