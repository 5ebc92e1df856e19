namespace Railtakt.Benchmarks;

/// <summary>What a rule of a railway's own costs the steps that design the Dutch timetable.</summary>
internal static class RuleSuite
{
    private const string Weekday = $"{Bench.Data}/netherlands/weekday";

    private static readonly (string Step, int Seconds)[] Steps = [("{ use: pesp, from_given_times: no }", 20), ("spot", 40)];

    private static readonly (string Name, string File, string Options)[] Rules =
    [
        ("barriers at Heiloo down for 20 minutes", "level-crossing", "at: Hlo"),
        ("R6100 connects to any IC700 at Zwolle", "any-connection", "from: R6100, to: IC700, at: Zl"),
        ("no train leaves Utrecht for 2 minutes", "quiet-minutes", "at: Ut, from: 0:10"),
    ];

    public static string[] WithBarriers => FlagsFor(Rules[0].File, Rules[0].Options);

    public static void Run(Bench bench)
    {
        Bench.Header("rule", "`pesp`", "above the first row", "`spot`", "above the first row", "outside checker on `pesp`");
        var first = Array.ConvertAll(Steps, step => Design(step, []));
        Row("none", first);
        Row("none, another seed", Array.ConvertAll(Steps, step => Design(step, ["--seed", "1"])));

        var release = Bench.PublishRelease(ProofSuites.FirstRelease);
        Row("none, release 1.0", Array.ConvertAll(Steps, step => bench.With(release, () => Design(step, []))));
        foreach (var (name, file, options) in Rules)
        {
            Row(name, Array.ConvertAll(Steps, step => Design(step, FlagsFor(file, options))));
        }

        Measurement Design((string Step, int Seconds) run, string[] flags) =>
            bench.Redesign(Bench.Scenario(Weekday, run.Step), run.Seconds, flags);

        void Row(string name, Measurement[] runs) => Bench.Row(
        [
            name,
            .. runs.Zip(first).SelectMany(pair => new[] { $"{pair.First.Objective:N0}", Above(pair.First, pair.Second) }),
            runs[0].Verdict,
        ]);
    }

    private static string[] FlagsFor(string file, string options) =>
        ["--set", $"operating_rules=[{{ file: '{Path.GetFullPath($"scenarios/scripts/{file}.csx")}', {options} }}]"];

    private static string Above(Measurement run, Measurement first) => $"{100 * ((run.Objective / first.Objective) - 1):0.0}%";
}
