using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Railtakt.Studies.Executors;
using Railtakt.Studies.Possessions;

namespace Railtakt.Studies;

internal sealed record StudyOptions : IExtensionOptions
{
    [Description("The base scenario, relative to this file. Paths in the variants' values are relative to the scenario.")]
    public required InputFile Scenario { get; init; }

    [Description("What-ifs, one by one.")]
    public IReadOnlyList<VariantOptions> Variants { get; init; } = [];

    [Description("A script or an extension that yields more of them.")]
    public IVariantSource? Source { get; init; }

    [Description("Lists of values, by their path in the scenario. Every variant runs with every combination.")]
    public IReadOnlyDictionary<string, IReadOnlyList<AnyValue>>? Grid { get; init; }

    [Description("And with each of these seeds.")]
    public IReadOnlyList<int> Seeds { get; init; } = [0];

    [Description("The columns to rank by, the least first. With a minus in front, the greatest first. Default: harm after ttap, else objective.")]
    [ListedAsText]
    public IReadOnlyList<AnyValue>? RankBy { get; init; }

    [Description("The trade-off plots, each a pair of columns. Default: chosen from what varies.")]
    [ListedAsText]
    public IReadOnlyList<IReadOnlyList<AnyValue>>? Plots { get; init; }

    [Description("Instead of variants: the works to share out among the windows.")]
    public IReadOnlyList<Work> Works { get; init; } = [];

    [Description("The weekends or nights that they may take.")]
    public IReadOnlyList<Window> Windows { get; init; } = [];

    [Description("The time limit for a pair of works.")]
    public Duration TrialTimeLimit { get; init; } = new(8);

    [Description("How often a proposal may be solved in full, and then be replaced by one that looks better.")]
    [Range(1, 100)]
    public int ConfirmRounds { get; init; } = 3;

    [CommandLineFlag]
    [Description("Bounds each variant, or each work alone and each window. Default: the scenario's.")]
    public Duration? TimeLimit { get; init; }

    [CommandLineFlag]
    [Description("Where the variants run: local, slurm or your own.")]
    [DefaultExtensions(LocalExecutor.Name)]
    public IExecutor Executor { get; init; } = new LocalExecutor(new());

    [CommandLineFlag]
    [Description("The cores to share out on this machine. Default: all.")]
    [Range(1, 1024)]
    public int? Threads { get; init; }

    [CommandLineFlag]
    [Description("The study's folder, from the current one. Default: results/ and the study's name.")]
    public string? Out { get; init; }

    [CommandLineFlag]
    [Description("As in 2/5: run only that share of the variants, and write no table. Shards count from 0 or from 1.")]
    public string? Shard { get; init; }

    [CommandLineFlag]
    [Description("Write the table and the report from what the shards have finished.")]
    public bool Merge { get; init; }

    [CommandLineFlag]
    [Description("Print the summary as JSON.")]
    public bool Json { get; init; }

    public SourceLocation Location { get; private set; }

    public void StatedAt(SourceLocation location) => Location = location with { Line = null };

    public IEnumerable<OptionProblem> Validate(Plan plan)
    {
        if (Shard is not null && (Running.Shard.Parse(Shard) is null || Merge))
        {
            yield return new(nameof(Shard), Merge ? "a shard cannot merge too" : $"shard cannot be \"{Shard}\"", "Run each shard as in --shard 2/5, and then --merge alone.");
        }

        if (Seeds.Count == 0 || Seeds.Any(seed => seed < 0) || Seeds.Distinct().Count() < Seeds.Count)
        {
            yield return new(nameof(Seeds), "the seeds must differ, and not be negative", "Write them like [1, 2, 3].");
        }

        if (Plots?.Any(plot => plot.Count != 2) == true || RankBy is [])
        {
            yield return new(RankBy is [] ? nameof(RankBy) : nameof(Plots), "a ranking needs a column, and a plot two", "Write rank_by: harm, and plots: [[delay_s, lost_train_km]].");
        }

        if ((Plots ?? []).SelectMany(plot => plot).Concat(RankBy ?? []).FirstOrDefault(column => column.Text is null) is { } unnamed)
        {
            var property = RankBy?.Contains(unnamed) == true ? nameof(RankBy) : nameof(Plots);
            yield return new(property, $"a column cannot be {unnamed.Yaml}", "Write its name, such as delay_s.");
        }

        foreach (var (path, _) in Grid?.Where(axis => axis.Value.Count == 0) ?? [])
        {
            yield return new(nameof(Grid), $"{path} has no values", "List them in brackets.");
        }

        if ((Works.Count > 0 || Windows.Count > 0) && (Works.Count == 0 || Windows.Count == 0 || Variants.Count > 0 || Source is not null || Grid is not null || Seeds.Count > 1))
        {
            yield return new(nameof(Works), "planning possessions needs both works and windows, and takes no variants, source, grid or further seeds", "Make a study of each kind.");
        }
    }
}

internal sealed record VariantOptions : IExtensionOptions
{
    [Description("Its name in the table.")]
    public required string Name { get; init; }

    [Description("Values by their path in the scenario, as after --set.")]
    public IReadOnlyDictionary<string, AnyValue>? Set { get; init; }
}
