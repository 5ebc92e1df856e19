using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Railtakt.Core.Periodic.Building;

namespace Railtakt.Robust;

internal sealed record RobustOptions : RegularLinesOptions
{
    public RobustOptions() => RunSlack = Duration.Minutes(2);

    [Description("timetable designs the most efficient one within beta; least-budget keeps the given times, and finds the beta that they need; no-supplements designs the one without supplements that needs the least beta.")]
    public Goal Goal { get; init; }

    [Description("The uncertainty budget: how many disturbances strike at full strength, or twice as many at half, and so on.")]
    [Range(0.0, 1e6)]
    public double Alpha { get; init; } = 1;

    [Description("The recovery budget: the most that arrivals at stops may be late in sum, in each period.")]
    public Duration Beta { get; init; } = Duration.Minutes(30);

    [Description("What may take longer. Where entries overlap, the longest counts. Default: 1min on each run that ends at a stop.")]
    public IReadOnlyList<DisturbanceOptions> Disturbances { get; init; } = [new() { Runs = Duration.Minutes(1), ToStopsOnly = true }];

    [Description("The stations whose arrivals count towards beta. Default: all.")]
    public IReadOnlyList<PointId>? CountedAt { get; init; }

    [Description("Further values of alpha, for the trade-off curves.")]
    public IReadOnlyList<double> MoreAlphas { get; init; } = [];

    [Description("Further values of beta, for the trade-off curves.")]
    public IReadOnlyList<Duration> MoreBetas { get; init; } = [];

    [Description("cuts adds worst cases as they are found, and dualises only rows that keep failing; dual states all rows so from the start.")]
    public Reformulation Reformulation { get; init; }

    [Description("Whether to keep the given timetable's order of trains, connections and times as far as possible, instead of seeking the fewest supplements. Default: yes after spot.")]
    public bool? KeepOrder { get; init; }

    [Description("With keep_order, the price of each minute by which an arrival or departure moves.")]
    [Range(0.0, 1e6)]
    public double ShiftWeight { get; init; } = 0.05;

    [Description("The most orders of the trains to try beside the given one and that of the absorb-everything benchmark. While none gives a result, at least 20 are tried.")]
    [Range(0, 1000)]
    public int MaxOrders { get; init; } = 6;

    [Description("The price of each minute of supplement on a run; with keep_order, of each minute by which the run changes.")]
    public Weight RunWeight { get; init; } = new(1);

    [Description("Likewise on a stop.")]
    public Weight DwellWeight { get; init; } = new(1);

    public override IEnumerable<OptionProblem> Validate(Plan plan) =>
    [
        .. base.Validate(plan),
        .. MoreAlphas.Where(alpha => alpha is < 0 or > 1e6).Select(alpha => new OptionProblem(nameof(MoreAlphas), $"an alpha cannot be {alpha}", "Write numbers from 0 to 1e6.")),
    ];
}

internal sealed record DisturbanceOptions : IExtensionOptions
{
    [Description("How much longer a run may need.")]
    public Duration Runs { get; init; }

    [Description("How much longer a stop may need.")]
    public Duration Stops { get; init; }

    [Description("Only stops at these points, and runs from or to them.")]
    public IReadOnlyList<PointId>? At { get; init; }

    [Description("Only runs and stops along this way.")]
    public Way? Between { get; init; }

    [Description("Only trains of these types.")]
    public IReadOnlyList<TrainType>? Types { get; init; }

    [Description("Only runs that end at a stop, so that each ride from stop to stop is disturbed once.")]
    public bool ToStopsOnly { get; init; }

    [Description("A factor on the time, asked at the call where the run or stop ends. With 0 it is not disturbed.")]
    public Weight Factor { get; init; } = new(1);

    public double Seconds(Plan plan, Train train, int position, bool isRun)
    {
        var (call, from) = (train.Calls[position], train.Calls[position - (isRun ? 1 : 0)].Point);
        var isOfType = Types?.Any(type => type.Value.Equals(train.Type, StringComparison.OrdinalIgnoreCase)) ?? true;
        var applies = isOfType && (At is null || At.Contains(call.Point) || At.Contains(from)) && (call.Stops || (isRun && !ToStopsOnly))
            && (Between is null || (isRun ? Between.Sections.Contains(new(from, call.Point)) : Between.Points.Contains(call.Point)));
        return applies && (isRun ? Runs : Stops).Seconds is var seconds and > 0 ? Math.Min(seconds * Factor.For(new(plan, train, position)), plan.Period.Seconds) : 0;
    }

    public IEnumerable<OptionProblem> Validate(Plan plan) =>
    [
        .. Runs == Duration.Zero && Stops == Duration.Zero ? new OptionProblem[] { new("", "this disturbs nothing", "Add \"runs: 1min\", \"stops: 2min\" or both.") } : [],
    ];
}

internal enum Goal
{
    Timetable,
    LeastBudget,
    NoSupplements,
}

internal enum Reformulation
{
    Cuts,
    Dual,
}
