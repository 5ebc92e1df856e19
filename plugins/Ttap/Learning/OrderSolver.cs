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
    private const double Rounding = 1e-10;
    private const int ConflictsPerRestart = 100;

    // The same proof can take fifty times as long when the search settles on the wrong trains.
    private const int RestartsPerMemory = 15;

    private const int FirstMostLearnt = 2000;
    private const int MoreLearnt = 300;
    private const int StepsPerLook = 256;

    private readonly Engine _engine;
    private readonly Encoding _encoding;
    private readonly HashSet<int[]> _crowds = new(new SameLiterals());
    private double _bound;
    private int _mostLearnt = FirstMostLearnt;
    private int _lastCrowded;
    private int _restarts;
    private int _nextRestart = ConflictsPerRestart;

    public OrderSolver(Question question)
    {
        _bound = question.Cutoff;
        var purses = Purse.Of(question);
        double[] floors = [.. question.Parts.Select(part => part.Floor)];
        _engine = new(floors, purses, question.SeeksProof) { Cutoff = question.Cutoff * (1 + Rounding) };
        _encoding = new(question with { Cutoff = _engine.Cutoff }, purses, _engine);
    }

    /// <summary>Leaves dearer schedules out of the search from now on. All that it has learnt still holds.</summary>
    public void Lower(double cutoff)
    {
        _bound = Math.Min(_bound, cutoff);
        _engine.Cutoff = Math.Min(_engine.Cutoff, cutoff * (1 + Rounding));
    }

    /// <summary>Searches on from where it was, for so many seconds, or in a repeatable run for so much work.</summary>
    public Answer Run(double allowance, StepContext context)
    {
        var (started, ticksBefore) = (Stopwatch.GetTimestamp(), _engine.Assignment.Ticks);
        Schedule? best = null;
        for (var step = 1; step % StepsPerLook != 0 || !IsOver(); step++)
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
            else if (!Decide() && !AddCrowd())
            {
                best = _encoding.Read();
                _engine.Branching.KeepAsBest();
                _bound = Math.Min(_bound, _engine.Account.Spent);
                _engine.Cutoff = Math.BitDecrement(_engine.Account.Spent * (1 - Rounding));
            }
        }

        return new(best, _engine.IsExhausted ? _bound : null, Work());

        double Work() => SolverCall.LeastWork + (WorkPerTick * (_engine.Assignment.Ticks - ticksBefore));

        bool IsOver() => context.Stop.IsCancellationRequested
            || (context.WorkLimit is null ? Stopwatch.GetElapsedTime(started).TotalSeconds : Work()) > allowance;
    }

    // 1, 1, 2, 1, 1, 2, 4 and so on (Luby et al. 1993).
    private static int Luby(int place)
    {
        var half = 1 << int.Log2(place);
        return place == (2 * half) - 1 ? half : Luby(place - half + 1);
    }

    private bool Decide()
    {
        if (_engine.Branching.Next(_engine.Cutoff - _engine.Account.Total) is not { } literal)
        {
            return false;
        }

        _engine.Decide(literal);
        return true;
    }

    private bool AddCrowd()
    {
        var stations = _encoding.Stations;
        for (var looked = 0; looked < stations.Count; looked++, _lastCrowded = (_lastCrowded + 1) % stations.Count)
        {
            if (stations[_lastCrowded].Crowd() is { } crowd && _encoding.Parting(crowd) is var ways && _crowds.Add(ways))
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
        _engine.Timing.TightenLimits();
        _nextRestart = _engine.Conflicts + (ConflictsPerRestart * Luby(++_restarts));
        if (_restarts % RestartsPerMemory == 0)
        {
            _engine.ForgetUrgency();
        }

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
