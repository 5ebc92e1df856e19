using Railtakt.Core.Periodic;
using Railtakt.Core.Solving;
using Railtakt.Spot.Linearised;

namespace Railtakt.Spot.Fitting;

/// <summary>Shares a step's time between the ways to fit the ideal, and reports the best of them all.</summary>
internal sealed class Fitter(Judge judge, PotOptions options, StepContext context)
{
    // Of the time, where a polish follows.
    private const double LagrangianShare = 0.2;

    private readonly Budget _budget = new(context);
    private readonly Lock _gate = new();
    private double _least = double.PositiveInfinity;

    public Fit Run() => options.Method == Method.Whole ? SolveWhole() : Search();

    private Fit Search()
    {
        using var phase = new TimeShare(_budget.Left(0), options.Polish ? LagrangianShare : 1);
        var loop = new FeedbackLoop(judge, options, phase.Context with { Report = Report });
        loop.Run();
        var best = loop.Rounds.MinBy(round => round.Cost);
        best = options.Polish
            ? new Polish(judge, options, _budget.Left(loop.Work) with { Report = Report }).Run(best, loop.Unruly)
            : best;
        return best is { Timetable.Trains.IsEmpty: false }
            ? new(best, judge.BoundWithAllTrains) { Trials = loop.Trials, Rounds = loop.Rounds }
            : None("Not one train could be fitted. Check the platforms, the wishes and the rules, or raise the time limit.");
    }

    // The benchmark of section 4.5.4: the model of spot with the safety activities. It cancels nothing.
    private Fit SolveWhole()
    {
        const string Remedy = "Use \"method: search\", which can cancel trains.";
        var design = new Design(judge.Ideal.Timetable, judge.Brief);
        if (design.Obstacle() is { } obstacle)
        {
            return None($"{obstacle} {Remedy}");
        }

        var solver = new LinearisedSolver(options.PassengersIn(design), options.Linearised, _budget.Left(0) with { Report = Report });
        var (best, bound) = solver.Solve(design.GivenTimes());
        var isExact = design.Trains is { Narrowed.Count: 0 };
        var why = double.IsPositiveInfinity(bound) && isExact
            ? "No timetable has room for all the trains."
            : "No timetable with all the trains was found in time.";
        return best is null
            ? None($"{why} {Remedy}")
            : new(judge.Evaluate(design, best.Times), isExact ? bound : judge.BoundWithAllTrains) { Notes = solver.Notes };
    }

    private Fit None(string note) => new(null, judge.BoundWithAllTrains) { Notes = [note] };

    private void Report(StepProgress progress)
    {
        lock (_gate)
        {
            if (progress.Best is { } cost and < Verdict.PerBrokenRule && cost < _least)
            {
                _least = cost;
                context.Report(new(cost, Math.Min(judge.BoundWithAllTrains, judge.BoundWithFewerTrains)));
            }
        }
    }
}
