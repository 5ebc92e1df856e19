using System.Reflection;
using Railtakt.Core.Checking;
using Railtakt.Core.Editing;
using Railtakt.Core.Periodic;
using Railtakt.Periodic;

namespace Railtakt.Tests.Support;

internal static class Designing
{
    /// <summary>Runs a step on one thread for a set amount of work, and insists that any result passes the checker.</summary>
    public static StepResult On(this IStep step, Plan plan, string solver = "cp-sat", double work = 0.3)
    {
        var result = step.Run(plan, new(Adjusting.Backend(solver)) { WorkLimit = work });
        Assert.DoesNotContain(result.Plan is null ? [] : Checker.Check(result.Plan), conflict => !conflict.IsKept);
        return result.WithFiguresOf(step.GetType());
    }

    /// <summary>A study refuses to rank by a figure that its step's attribute does not list.</summary>
    public static StepResult WithFiguresOf(this StepResult result, Type step)
    {
        var given = result.Figures.Select(figure => figure.Key).ToList();
        Assert.Empty(given.Except(step.GetCustomAttribute<FiguresAttribute>()?.Keys ?? given));
        return result;
    }

    /// <summary>Likewise under a rule of the scenario.</summary>
    public static StepResult Under(this IStep step, Plan plan, IOperatingRule rule, double work = 0.3)
    {
        var result = step.Run(plan, new(Adjusting.Backend(step.UsualSolver ?? "cp-sat")) { WorkLimit = work, Rules = [rule] });
        Assert.DoesNotContain(result.Plan is null ? [] : Checker.Check(result.Plan, rule), conflict => !conflict.IsKept);
        Assert.Empty(result.Plan is null || result.Plan.Adjustment is not null ? [] : rule.Check(result.Plan));
        return result;
    }

    public static Plan Bare(int period, int events, params IEnumerable<PeriodicActivity> activities) =>
        new(new([], []), []) { Activities = new(period, [.. Enumerable.Range(1, events).Select(id => new PeriodicEvent(id))], [.. activities]) };

    /// <summary>Narrow, wide, fixed, parallel and free activities, some longer than the period.</summary>
    public static List<PeriodicActivity> RandomActivities(Random random, int period, int events, int count) =>
    [
        .. from id in Enumerable.Range(1, count)
           let lower = random.Next(2 * period)
           select new PeriodicActivity(random.Next(events), random.Next(events), lower, lower + random.GetItems([0, 1, 2, period / 2, period - 3, period - 2, period - 1, period + 4], 1)[0]) { Id = id, Weight = random.Next(6) },
    ];

    /// <summary>Every timetable whose first event is at zero.</summary>
    public static IEnumerable<int[]> AllTimes(int period, int events) => Enumerable.Range(0, (int)Math.Pow(period, events - 1))
        .Select(number => Enumerable.Range(0, events).Select(at => at == 0 ? 0 : number / (int)Math.Pow(period, at - 1) % period).ToArray());

    /// <summary>Every timetable of a few trains in which each run and stop is within its bounds, and the first train leaves at zero.</summary>
    public static IEnumerable<int[]> AllTimes(PeriodicProblem problem)
    {
        IEnumerable<int[]> all = [[0]];
        foreach (var at in Enumerable.Range(1, problem.Events - 1))
        {
            var own = problem.Activities.FirstOrDefault(activity => activity.To == at && activity.Kind is ActivityKind.Run or ActivityKind.Dwell);
            all = all.SelectMany(times => Enumerable.Range(own is null ? 0 : times[^1] + own.Lower, own is null ? problem.Period : own.Span + 1).Select(int[] (time) => [.. times, time % problem.Period]));
        }

        return all;
    }

    /// <summary>Three trains on A - B - C every 12 minutes, with random ranges, tracks, platforms, norms and perhaps a turnaround.</summary>
    public static Plan RandomLinePlan(Random random)
    {
        string[] ways = ["A 0, B 1-2, C 3", "C 0, B 1-2, A 3", "A 0, ~B 1, C 2", "A 0, B 2", "B 0, A 1", "C 0, B 3"];
        var plan = Tiny.Plan([.. Enumerable.Range(1, 3).Select(number => $"T{number}: {ways[number == 1 ? 0 : random.Next(ways.Length)]}")]).WithTracks(random.GetItems([1, 2, 2, 4], 1)[0])
            .ChangeTrains(train => train with
            {
                Lane = (Lane)random.Next(2),
                Calls = [.. train.Calls.Select((call, position) => call with { MaxRun = position == 1 ? train.RunAfter(0) + Duration.Minutes(random.GetItems([0, 0, 1, 3], 1)[0]) : null, MaxDwell = call.Dwell * 2 })],
            }).WithPlatforms("B", random.Next(1, 3)).WithPlatforms("C", random.Next(1, 3)).WithSiding("C");
        var (one, two) = (Duration.Minutes(1), Duration.Minutes(2));
        plan = plan with { Period = Duration.Minutes(12), Norms = new() { Headway = one * random.Next(1, 3), Crossing = one * random.Next(2), TerminalTime = one, MinTurnaround = two, ShuntTime = one } };
        return plan.Trains[1].Calls[0].Point == "C" ? plan.Turning("T1", "T2", shunted: random.Next(3) == 0) : plan;
    }

    public static Plan Wishing(this Plan plan, ActivityKind kind, CallEvent? from, CallEvent to, int least, int most) =>
        plan with { Wishes = plan.Wishes.Add(new(kind, from, to, Duration.Minutes(least), Duration.Minutes(most))) };

    /// <summary>Demand as <c>A-B 100</c>.</summary>
    public static Plan Carrying(this Plan plan, params string[] pairs) => plan with
    {
        Demand = [.. pairs.Select(pair => pair.Split('-', ' ')).Select(parts => new Demand(parts[0], parts[1], double.Parse(parts[2], System.Globalization.CultureInfo.InvariantCulture)))],
    };

    public static string[] Rows(this StepResult result, string name, params string[] columns)
    {
        var table = result.Tables.Single(table => table.Name == name);
        return [.. table.Rows.Select(row => string.Join(" | ", columns.Select(column => row[table.Header.IndexOf(column)])))];
    }
}
