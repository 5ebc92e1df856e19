using Railtakt.Studies.Running;

namespace Railtakt.Studies.Comparing;

/// <summary>Every variant, with every combination of the grid and every seed.</summary>
internal static class Cases
{
    private const int Most = 100_000;

    public static List<Case> Of(StudyOptions options, Plan plan)
    {
        List<Case> variants =
        [
            .. options.Variants.Select(variant => new Case(variant.Name, [.. variant.Set?.Select(setting => Change.Of(setting.Key, setting.Value)) ?? []], 0)),
            .. (options.Source?.Variants(plan) ?? []).Take(Most + 1).Select(variant => FromSource(variant, options.Location)),
        ];
        if (variants.CountBy(variant => variant.Name).FirstOrDefault(name => name.Value > 1).Key is { } twice)
        {
            throw new BadInputException(options.Location, $"two variants are called \"{twice}\"", "Give each a name of its own.");
        }

        if (options.Source is not null && variants.Count == 0)
        {
            throw new BadInputException(options.Location, "the source yields no variants", "Correct its script.");
        }

        var axes = options.Grid?.Select(axis => axis.Value.Select(value => Change.Of(axis.Key, value) with { IsAxis = true }).DistinctBy(change => change.Value).ToList()).ToList() ?? [];
        if (axes.Aggregate((double)Math.Max(variants.Count, 1) * options.Seeds.Count, (count, axis) => count * axis.Count) > Most)
        {
            throw new BadInputException(options.Location, $"the study has more than {Most} variants", "Shorten the lists of the grid.");
        }

        var combined = axes.Aggregate(variants.DefaultIfEmpty(new("", [], 0)), (cases, axis) => cases.SelectMany(_ => axis, (entry, change) => With(entry, change, options)));
        return [.. combined.SelectMany(_ => options.Seeds, (entry, seed) => new Case(entry.Name.Length > 0 ? entry.Name : "base", [.. Change.TimeLimit(options.TimeLimit, options.Location), .. entry.Changes], seed))];
    }

    // An axis goes by the end of its path, where that tells it from the others.
    private static Case With(Case entry, Change change, StudyOptions options)
    {
        if (entry.Changes.FirstOrDefault(own => !own.IsAxis && !change.Path.Contains('+', StringComparison.Ordinal) && $"{own.Path}.".StartsWith($"{change.Path}.", StringComparison.Ordinal)) is { } overridden)
        {
            throw new BadInputException(overridden.Location, $"the variant \"{entry.Name}\" sets {overridden.Path}, which the grid would override", "Set it in the variants or in the grid.");
        }

        var end = change.Path.Split('.')[^1];
        var label = $"{(char.IsLetter(end.FirstOrDefault()) && options.Grid?.Keys.Count(path => path.Split('.')[^1] == end) == 1 ? end : change.Path)} {change.Value}";
        return entry with { Name = entry.Name.Length > 0 ? $"{entry.Name}, {label}" : label, Changes = entry.Changes.Add(change) };
    }

    private static Case FromSource(Variant? variant, SourceLocation location) => variant is { Name.Length: > 0, Changes.IsDefault: false } && variant.Changes.All(change => change?.Contains('=', StringComparison.Ordinal) == true)
        ? new(variant.Name, [.. variant.Changes.Select(change => change.Split('=', 2)).Select(parts => new Change(parts[0], parts[1], location))], 0)
        : throw new BadInputException(location, $"the source's variant \"{variant?.Name}\" lacks a name, or has a change that is not path=value", "Write new Variant(\"short\", \"steps.0.max_delay=5min\").");
}
