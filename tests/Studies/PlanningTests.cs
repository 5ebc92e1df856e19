using Railtakt.Studies.Possessions;
using Railtakt.Studies.Running;

namespace Railtakt.Tests.Studies;

public sealed class PlanningTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 15)];

    [Fact]
    public void WorksThatComeFreeShareAWindowAndThoseThatClashDoNot()
    {
        // T cannot turn at B, so either closure cancels it. X is in the way of U only if it is slowed down on single track.
        using var bench = new StudyBench();
        bench.Files.Write("plain", Tiny.Plan("T: A 0, ~B 5, C 10", "U: D 20, E 30", "X: E 8, D 18"));
        bench.Files.Write("s.yaml", "network: plain\nsteps: [ttap]\n");
        bench.Study("""
            scenario: s.yaml
            trial_time_limit: 1min
            windows: [{ name: May }, { name: June }]
            works:
              - { name: west, possessions: { between: [A, B] }, windows: May }
              - { name: east, possessions: { between: [B, C] } }
              - { name: narrow, possessions: { between: [D, E], open_tracks: 1 }, windows: June }
              - { name: slow, possessions: { between: [D, E], extra_time: 4min } }
            """).Expect(0);
        Assert.Equal(
            ["narrow | slow | clash | 180", "west | east | free together | -3400000"],
            bench.Rows("pairs", "work", "with", "verdict", "extra_harm")[..2]);
        Assert.Equal(["May | west + east + slow | optimal", "June | narrow | optimal"], bench.Rows("assignment", "window", "works", "status"));
        Assert.Equal(bench.Rows("assignment", "estimated_harm"), bench.Rows("assignment", "harm"));
    }

    [Fact]
    public void WindowsWithDatesAreRankedByWhatTheWorksDoOnThem()
    {
        using var bench = new StudyBench();
        var shuttle = Tiny.Plan("a: A 0, B 10-11, C 20", "b: C 30, B 40-41, A 50", "x: C 0, D 10", "y: D 30, C 40").WithKm(8);
        bench.Files.Write("plain", shuttle);
        bench.Files.Write("s.yaml", "network: { path: plain, service: 8:00-12:00 }\nsteps: [ttap, { use: buses, seats: 1000 }]\n");
        bench.Study("""
            scenario: s.yaml
            trial_time_limit: 1min
            windows:
              - { name: day, from: 2027-03-13 08:00, until: 2027-03-13 12:00 }
              - { name: dawn, from: 2027-03-14, until: 2027-03-14, daily: 05:00-09:00, most_works: 1 }
            works:
              - { name: west, possessions: { between: [A, C] } }
              - { name: east, possessions: { between: [C, D] }, windows: day }
            """).Expect(0);
        Assert.Equal(
            ["west | 1 | dawn | 0.8", "west | 2 | day | 3.2", "east | 1 | day | 1.6"],
            bench.Rows("dates", "work", "rank", "window", "bus_hours"));
        Assert.Equal(["day | east", "dawn | west"], bench.Rows("assignment", "window", "works"));
    }

    [Theory]
    [InlineData("B", "unclear")]
    [InlineData("C", "independent")]
    public void ADifferenceWithinTheGapsIsOneOfSolvingIfThePlansDoNotTouch(string reach, string verdict)
    {
        static RunResult Run(double objective, params string[] points) =>
            new(new("", [], 0), "", new() { ["status"] = "feasible", ["objective"] = objective, ["bound"] = 0.0 }, "")
            {
                Reach = [.. points],
            };
        var trials = new Dictionary<ulong, RunResult> { [0] = Run(0), [1] = Run(100, "A", "B"), [2] = Run(50, reach), [3] = Run(180) };
        Assert.Equal(verdict, new Harms(trials).Verdict(0, 1));
    }

    [Theory]
    [InlineData(150, 0, 0, "independent")]
    [InlineData(180, 20, 0, "clash")]
    [InlineData(180, 40, 0, "unclear")]
    [InlineData(120, 0, 20, "saving")]
    [InlineData(100, 0, 60, "unclear")]
    public void AVerdictNeedsMoreThanTheOpenGaps(double together, double gapTogether, double gapAlone, string verdict)
    {
        static RunResult Run(double objective, double gap) => new(new("", [], 0), "", new() { ["status"] = "feasible", ["objective"] = objective, ["bound"] = objective - gap }, "");
        Assert.Equal(verdict, new Harms(new Dictionary<ulong, RunResult> { [0] = Run(0, 0), [1] = Run(100, gapAlone), [2] = Run(50, 0), [3] = Run(together, gapTogether) }).Verdict(0, 1));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void TheAssignmentIsAsGoodAsBruteForce(int seed)
    {
        var random = new Random(seed);
        var windows = Enumerable.Range(0, 3).Select(number => new Window { Name = $"{number}", MostWorks = random.Next(2, 6), Weight = random.Next(1, 3) }).ToList();
        var works = Enumerable.Range(0, 8).Select(number => new Work
        {
            Name = $"{number}",
            Possessions = [new("", null, default)],
            Windows = [.. windows.Select(window => window.Name).Where(name => name == $"{number % 3}" || random.Next(4) > 0)],
            NotWith = number > 0 && random.Next(4) == 0 ? [$"{random.Next(number)}"] : [],
        }).ToList();
        var harms = Enumerable.Range(0, 256).Select(set => set == 0 ? 0 : (100.0 * int.PopCount(set)) + random.Next(-80, 80)).ToList();
        var least = Enumerable.Range(0, 6561).Select(code => Enumerable.Range(0, 8).Select(work => code / (int)Math.Pow(3, work) % 3).ToList())
            .Where(places => works.Index().All(work => work.Item.Windows?.Contains($"{places[work.Index]}") == true && work.Item.NotWith.All(other => places[other[0] - '0'] != places[work.Index]))
                && windows.Index().All(window => places.Count(place => place == window.Index) <= window.Item.MostWorks))
            .Min(places => (double?)windows.Select((window, index) => window.Weight * harms[places.Select((place, work) => place == index ? 1 << work : 0).Sum()]).Sum());
        var best = new Assignment(new(works, windows), (_, set) => harms[(int)set]).Best();
        Assert.Equal(least, best?.Select((set, window) => windows[window].Weight * harms[(int)set]).Sum());
    }

    [Fact]
    public void ARunReachesThePointsInTheFirstColumnWhateverFollows()
    {
        using var files = new Workspace();
        files.Write("reach.csv", "point,changes,point_in_words\nC,12,Ceton\n\"D,1\",7,\"Deton, East\"\n");
        Assert.Equal(["C", "D,1"], RunResult.ReachIn(files.Root));
    }
}
