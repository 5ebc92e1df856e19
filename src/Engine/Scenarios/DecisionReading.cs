using Railtakt.Core.Desk;
using Railtakt.Engine.Binding;
using Railtakt.Engine.Yaml;

namespace Railtakt.Engine.Scenarios;

/// <summary>Finds a planner's decisions on single trains in a valid scenario, so that they can be taken back.</summary>
internal static class DecisionReading
{
    private const string Rules = "operating_rules";
    private const string Overrules = "overrules";

    public static StatedDecisions In(Mapping root, Plan plan)
    {
        var ids = plan.Trains.Select(train => train.Id.Value).ToHashSet();
        var (place, step) = Binder.ItemsOf(root["steps"]).Index().FirstOrDefault(step => Name(step.Item) == "ttap");
        var overrules = Binder.ItemsOf((step as Mapping)?[Overrules]).ToLookup(IsForOneTrain);
        var rules = Binder.ItemsOf(root[Rules]).ToLookup(rule => Name(rule) == "pin" && IsForOneTrain(rule) && Keys(rule) == 2);
        return new(
            [.. overrules[true].Select(one => (Text(one, "train") ?? "", Text(one, "decision") ?? "", Text(one, "at")))],
            [.. rules[true].Select(pin => Text(pin, "train") ?? "")],
            [.. Removal($"steps.{place}.{Overrules}", overrules), .. Removal(Rules, rules)]);

        bool IsForOneTrain(Node node) => ids.Contains(Text(node, "train") ?? "");
    }

    private static string[] Removal(string path, ILookup<bool, Node> isRemoved) =>
        isRemoved.Contains(true) ? [$"{path}={YamlWriting.Line(new Sequence(default, [.. isRemoved[false]]))}"] : [];

    private static string? Name(Node node) => (node as Scalar)?.Text ?? Text(node, Binder.Use);

    private static int? Keys(Node node) => (node as Mapping)?.Entries.Length;

    private static string? Text(Node node, string key) => ((node as Mapping)?[key] as Scalar)?.Text;
}
