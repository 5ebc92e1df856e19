using Railtakt.Core.Dated;
using Railtakt.Core.Input;
using Railtakt.Engine.Scripts.Review;
using Railtakt.Engine.Yaml;

namespace Railtakt.Engine.Binding;

/// <summary>Finds the points, ways, trains, lines and types that a scenario names.</summary>
internal sealed class Names(Plan plan)
{
    private static readonly string[] WaySeparators = [" - ", "–", ";", ",", " to ", "-"];

    public PointId Point(Node node)
    {
        var text = TextOf(node, "point");
        var matches = PointNames.Matching(plan.Infrastructure, text);
        return matches is [var only]
            ? only.Id
            : throw new BadInputException(node.Location, matches.Count == 0 ? $"no point \"{text}\"" : $"{matches.Count} points are called \"{text}\"", PointNames.Remedy(plan.Infrastructure, text));
    }

    public bool IsPoint(string text) => PointNames.Matching(plan.Infrastructure, text.Trim()).Count > 0;

    public TrainId Train(Node node, ScriptReview review)
    {
        var text = TextOf(node, "train");
        var isDated = plan.Dates is not null;
        return plan.Trains.Any(train => train.Id.Value == text || train.Original?.Value == text || (isDated && train.IsRunOf(text)))
            ? new(text)
            : throw new BadInputException(node.Location, $"no train \"{text}\"", review.ScriptAdds(text)
                ? "An option cannot name a train that a script adds. Add it to the network, or run on from the script's result."
                : Suggestion.For(text, plan.Trains.Select(train => train.Id.Value), "Name a train by its id."));
    }

    public LineId Line(Node node, ScriptReview review) => review.Find(TrainGroup.Line, TextOf(node, "line"), node.Location, plan);

    public TrainType Type(Node node, ScriptReview review) => review.Find(TrainGroup.Type, TextOf(node, "type"), node.Location, plan);

    public Way Way(Node node, string key)
    {
        if ((AsList(node) ?? node) is not Sequence { Items: { Length: >= 2 } items })
        {
            throw new BadInputException(node.Location, $"{key} needs two or more points, and is {(node is Sequence ? "a shorter list" : node.Quoted)}", $"Write {key}: [first, last].");
        }

        var problems = new ProblemList();
        var named = items.Select(item => problems.Collect<object>(() => Point(item))).OfType<PointId>().ToList();
        problems.ThrowIfAny();
        var way = new Way([named[0], .. named.Zip(named.Skip(1)).SelectMany(ends => ShortestWay.Between(plan.Infrastructure, ends.First, ends.Second, node.Location).Skip(1))]);
        return way.Sections.Distinct().Count() == way.Points.Length - 1
            ? way
            : throw new BadInputException(node.Location, $"the way {string.Join(", ", way.Points)} runs over a section twice", "List the points in their order along the line.");
    }

    // In a table a way is typed as "A - B" or "A, B". Names may have dashes and commas too, so the reading with known points wins.
    private Sequence? AsList(Node node)
    {
        if (node is not Scalar { Text: { } text } || IsKnown(text))
        {
            return null;
        }

        var readings = WaySeparators.Select(separator => text.Split(separator, StringSplitOptions.TrimEntries))
            .Where(names => names.Length > 1);
        var best = readings.OrderBy(names => !names.All(IsKnown)).FirstOrDefault();
        return best is null ? null : new(node.Location, [.. best.Select(name => new Scalar(node.Location, name))]);

        bool IsKnown(string name) => PointNames.Matching(plan.Infrastructure, name) is [_, ..];
    }

    private static string TextOf(Node node, string what) =>
        (node as Scalar)?.Text?.Trim() ?? throw new BadInputException(node.Location, $"a {what} cannot be {node.Quoted}", $"Name one {what}.");
}
