using System.Diagnostics;
using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Learning;

/// <summary>
/// Branch and bound over choices and train orders, with clause learning. It keeps earliest times only, decides only the orders of trains
/// that meet, and states a station's crowds as they occur, which no general solver lets a model do.
/// </summary>
internal sealed class OrderSolver
{
    private const double WorkPerTick = 1e-8;
    private const double Rounding = 1e-9;
    private const int ConflictsPerRestart = 100;
    private const int FirstMostLearnt = 2000;
    private const int MoreLearnt = 300;
    private const int DecisionsPerLook = 256;

    private readonly Question _question;
    private readonly Engine _engine;
    private readonly Encoding _encoding;
    private readonly HashSet<int[]> _crowds = new(new SameLiterals());
    private readonly long _started = Stopwatch.GetTimestamp();
    private int _mostLearnt = FirstMostLearnt;
    private int _restarts;
    private int _nextRestart = ConflictsPerRestart;

    private OrderSolver(Question question)
    {
        _question = question with { Cutoff = question.Cutoff * (1 + Rounding) };
        _engine = new([.. question.Parts.Select(part => part.Floor)]) { Cutoff = _question.Cutoff };
        _encoding = new(_question, _engine);
    }

    private double Work => SolverCall.LeastWork + (WorkPerTick * _engine.Assignment.Ticks);

    /// <param name="question">What to solve.</param>
    /// <param name="gap">By what share each schedule must be better than the last.</param>
    /// <param name="allowance">Seconds, or in a repeatable run work.</param>
    /// <param name="context">The step's.</param>
    public static Answer Solve(Question question, double gap, double allowance, StepContext context) =>
        new OrderSolver(question).Run(Math.Max(gap, Rounding), allowance, context);

    // 1, 1, 2, 1, 1, 2, 4 and so on (Luby et al. 1993).
    private static int Luby(int place)
    {
        var half = 1 << int.Log2(place);
        return place == (2 * half) - 1 ? half : Luby(place - half + 1);
    }

    private Answer Run(double gap, double allowance, StepContext context)
    {
        var (best, bound) = (default(Schedule), _question.Cutoff / (1 + Rounding));
        for (var step = 1; step % DecisionsPerLook != 0 || !IsOver(allowance, context); step++)
        {
            _engine.Settle();
            if (_engine.IsExhausted)
            {
                break;
            }

            if (_engine.Conflicts >= _nextRestart)
            {
                Restart();
            }
            else if (!Decide() && !AddCrowds())
            {
                best = _encoding.Read();
                _engine.Branching.KeepAsBest();
                bound = _engine.Account.Total * (1 - gap);
                _engine.Cutoff = Math.Min(bound, Math.BitDecrement(_engine.Account.Total));
            }
        }

        return new(best, _engine.IsExhausted ? bound : null, Work);
    }


    private bool IsOver(double allowance, StepContext context) => context.Stop.IsCancellationRequested
        || (context.WorkLimit is null ? Stopwatch.GetElapsedTime(_started).TotalSeconds : Work) > allowance;

    private bool Decide()
    {
        if (_engine.Branching.Next(_engine.Cutoff - _engine.Account.Total) is not { } literal)
        {
            return false;
        }

        _engine.Decide(literal);
        return true;
    }

    private bool AddCrowds()
    {
        foreach (var station in _encoding.Stations)
        {
            if (station.Crowd() is { } crowd && _encoding.Parting(crowd) is var ways && _crowds.Add(ways))
            {
                _engine.RequireOne([.. ways]);
                return true;
            }
        }

        return false;
    }

    private void Restart()
    {
        _engine.BackTo(0);
        _engine.Account.RuleOut(_engine.Cutoff);
        _nextRestart = _engine.Conflicts + (ConflictsPerRestart * Luby(++_restarts));
        if (_engine.Clauses.Learnt > _mostLearnt)
        {
            _engine.Clauses.Thin();
            _mostLearnt += MoreLearnt;
        }
    }

    /// <param name="Best">The cheapest schedule that it found within the cutoff.</param>
    /// <param name="Bound">If it came to an end, what every schedule costs at least.</param>
    /// <param name="Work">What it took, in the solvers' units.</param>
    public sealed record Answer(Schedule? Best, double? Bound, double Work);

    private sealed class SameLiterals : IEqualityComparer<int[]>
    {
        public bool Equals(int[]? one, int[]? other) => one.AsSpan().SequenceEqual(other);

        public int GetHashCode(int[] literals) => literals.Aggregate(literals.Length, (hash, literal) => unchecked((hash * 31) + literal));
    }
}
