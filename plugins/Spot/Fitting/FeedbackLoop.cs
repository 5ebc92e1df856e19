using Railtakt.Core.Checking;
using Railtakt.Core.Editing;
using Railtakt.Core.Solving;

namespace Railtakt.Spot.Fitting;

/// <summary>Figure 4.1 of Polinder (2020): run the heuristic on each profit structure, evaluate, and ask the feedback rule for more.</summary>
internal sealed class FeedbackLoop(Judge judge, PotOptions options, StepContext context)
{
    private const double FirstRoundShare = 0.5;

    // A train that a rule needs, or that a term prices, is worth up to so many times as much to the heuristic.
    private const double MostFavour = 100;

    private readonly Plan _ideal = judge.Ideal.Timetable;
    private readonly TimeSpace _space = new(judge.Ideal.Timetable, judge.Brief);
    private readonly Budget _budget = new(context);

    /// <summary>Every trial that gave a valid timetable.</summary>
    public List<Trial> Trials { get; } = [];

    /// <summary>The best of each round.</summary>
    public List<Verdict> Rounds { get; } = [];

    /// <summary>The trial with most trains that fits the tracks and breaks a rule of the scenario.</summary>
    public Plan? Unruly { get; private set; }

    public double Work { get; private set; }

    public void Run()
    {
        var profits = _ideal.Trains.Zip(Profits(), Favoured).ToList();
        var history = ImmutableArray<FittingTrial>.Empty;
        var structures = options.FirstStructures(_ideal.Period).ToList();
        while (RunRound(structures, profits, options.FeedbackRounds > history.Length ? FirstRoundShare : 1) is var (structure, verdict))
        {
            Rounds.Add(verdict);
            context.Report(new(Rounds.Min(round => round.Cost), null));
            if (Rounds.Count > options.FeedbackRounds || _budget.Used(Work) >= 1)
            {
                return;
            }

            history = history.Add(new(structure, verdict.Timetable, verdict.Cost, [.. judge.Losses(verdict).TakeWhile(loss => loss.Minutes > 1e-6)]));
            structures = [.. options.Feedback.Revise(_ideal, history).Select(Checked)];
        }
    }

    private static ProfitStructure Checked(ProfitStructure structure) =>
        structure.PointPenalties.Values.Concat(structure.ShiftPenalties.Values).Concat(structure.Profits.Values).Concat([structure.ShiftPenalty, structure.StretchPenalty]).All(value => value is >= 0 and <= Weight.Largest)
            ? structure
            : throw new BadInputException(new("feedback"), "the rule gives a penalty or profit that is negative or too large", "Keep them from 0 to 1e12.");

    private double Favoured(Train train, double profit) =>
        judge.IsNeeded(train) ? MostFavour * profit : Math.Clamp(profit + judge.TermsFor(train), 0, MostFavour * profit);

    // Section 4.5.2: a train is worth more the fewer others share its loneliest ride.
    private List<double> Profits()
    {
        var rides = _ideal.Trains.Select(train => train.Calls.Where(call => call.IsPublic).Select(call => call.Point).ToList())
            .Select(stops => stops.Zip(stops.Skip(1)).ToList()).ToList();
        var trains = rides.SelectMany(train => train.Distinct()).CountBy(ride => ride).ToDictionary();
        return [.. _ideal.Trains.Zip(rides, (train, own) => options.TrainProfit?.For(new(_ideal, train, 0)) ?? ((train.Lane == Lane.Fast ? 4000.0 : 3600) / own.Select(ride => trains[ride]).DefaultIfEmpty(1).Min()))];
    }

    private (ProfitStructure, Verdict)? RunRound(List<ProfitStructure> structures, List<double> profits, double shareOfRest)
    {
        var (verdicts, works, next) = (new Verdict?[structures.Count], new double[context.Threads], -1);
        var unruly = new Plan?[structures.Count];
        using var round = new TimeShare(_budget.Left(Work), shareOfRest);
        var budget = new Budget(round.Context);
        budget.OnEveryThread(thread =>
        {
            // Out of time, only the very first trial is still made, so that there is a timetable.
            for (var place = Interlocked.Increment(ref next); place < structures.Count && (budget.Used(works[thread]) < 1 || place + Rounds.Count == 0); place = Interlocked.Increment(ref next))
            {
                using var turn = new TimeShare(budget.Left(works[thread]), 1 / Math.Ceiling((double)(structures.Count - place) / context.Threads));
                var heuristic = new LagrangianHeuristic(_space, structures[place], profits);
                var timetable = TimetableOf(heuristic.Run(options.MaxIterations, new(turn.Context)));
                verdicts[place] = Checker.Check(timetable, judge.Rules).Count == 0 ? judge.Evaluate(timetable) : null;
                unruly[place] = verdicts[place] is null && Checker.Check(timetable).Count == 0 ? timetable : null;
                works[thread] += heuristic.Work;
            }
        });
        Work += works.Max();
        Unruly = unruly.Prepend(Unruly).MaxBy(timetable => timetable?.Trains.Length);
        (ProfitStructure Structure, Verdict Verdict)? best = null;
        foreach (var (structure, verdict) in structures.Zip(verdicts))
        {
            if (verdict is not null)
            {
                Trials.Add(new(Rounds.Count, structure, verdict.Minutes, _ideal.Trains.Length - verdict.Timetable.Trains.Length));
                best = best?.Verdict.Cost <= verdict.Cost ? best : (structure, verdict);
            }
        }

        return best;
    }

    private Plan TimetableOf(Paths paths)
    {
        var cancelled = _ideal.Trains.Where((_, train) => !paths.Runs[train]).Select(train => train.Id).ToHashSet();
        return _space.Network.PlanAt(_space.Times(paths.Deviations), Timing.Designed).RemoveTrains(train => cancelled.Contains(train.Id));
    }
}
