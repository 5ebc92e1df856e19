using Railtakt.Ttap.Building;
using Railtakt.Ttap.Days;
using Railtakt.Ttap.Objective;
using Railtakt.Ttap.Passengers;
using Railtakt.Ttap.Pins;
using Railtakt.Ttap.Turnarounds;

namespace Railtakt.Ttap;

/// <summary>One optimisation, for given turnarounds.</summary>
internal sealed class Adjuster
{
    private readonly TtapOptions _options;
    private readonly StepContext _context;
    private readonly Scope _scope;
    private readonly ModelBuilder _builder;

    public Adjuster(Plan plan, TtapOptions options, StepContext context, Loads? loads = null)
    {
        Plan = plan;
        _options = options;
        _context = context;
        _scope = new(plan, options, context.Rules);
        _builder = new(plan, _scope, options, loads);
        Rules = [.. context.Rules, .. options.Overrules.Select(overrule => new OverruleRule(overrule, options.Tolerance))];
    }

    public Plan Plan { get; }

    /// <summary>The scenario's own, and the overrules.</summary>
    public ImmutableArray<IOperatingRule> Rules { get; }

    /// <summary>Set where the prices are those of passengers.</summary>
    public PassengerCosts? Passengers { init => _builder.Passengers = value; }

    public ImmutableArray<Stretch> Stretches => _scope.Stretches;

    /// <summary>Has these trains in the model from the start.</summary>
    public void Include(IEnumerable<TrainId> trains) => _scope.Add(trains.Where(train => _scope.Admits(train, reachedBy: null)));

    /// <summary>With the turnarounds that the options ask for. A start serves only where they are decisions.</summary>
    public Solution Solve(Solution? start, StepContext turn) =>
        _options.ChoosesTurnarounds ? Solve(Pairing.Inherited(Plan, Stretches), start, turn)
        : _options.PairTurnarounds == PairingTime.Before ? PairingProcedures.Before(this, _options.Turnarounds, turn)
        : PairingProcedures.After(this, _options.Turnarounds, turn);

    public Layout Build(IReadOnlyList<Link> links) => _builder.Build(links, Rules);

    /// <summary>The events of all trains, those outside the model too.</summary>
    public Layout WithEveryTrain(Layout layout) => _scope.IsWhole ? layout : WideNetwork.LayOut(layout, _options);

    /// <summary>Whether it is proven that no timetable meets the built-in rules and these.</summary>
    public bool IsImpossible(IReadOnlyList<Link> links, IReadOnlyList<IOperatingRule> rules)
    {
        var exact = _options with { Aggregation = [.. _options.Aggregation.Where(pass => pass.IsExact)] };
        return !_context.Stop.IsCancellationRequested
            && InRounds(() => _builder.Build(links, rules, withPrices: false), exact, null, _context with { Report = _ => { } }).Status
                == Status.Infeasible;
    }

    public Solution Solve(IReadOnlyList<Link> links, Solution? start, StepContext turn) =>
        InRounds(() => Build(links), _options, start, turn);

    private Solution InRounds(Func<Layout> build, TtapOptions options, Solution? start, StepContext turn)
    {
        var rounds = new Rounds(_scope, options, turn, start);
        while (true)
        {
            if (rounds.Next(build) is { } solution)
            {
                return solution;
            }
        }
    }
}
