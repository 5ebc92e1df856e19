using Railtakt.Events;
using Railtakt.Optimisation;
using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Modelling;

/// <summary>
/// Station capacity, in place of Van Aken et al. (2017), (10) and (11): of any stays that would be one too many, some ends before
/// another begins. In small models solvers learn far more from these clauses than from a cumulative resource; in large ones they are too many.
/// </summary>
internal sealed class CapacityRows(Problem problem, Model model, Unknowns unknowns)
{
    private const int MostClauses = 2000;

    private readonly List<(Interval Interval, double Shortest)> _copies = [];
    private readonly Dictionary<(int, int), Literal?> _endsBefore = [];

    private int Period => problem.Period.Seconds / problem.Unit;

    public void Add(Capacity capacity, bool preferClauses)
    {
        var timeUsed = LinearExpression.Sum(capacity.Stays.Select(AddCopies));

        // Implied, but it lets the solver bound cancellations by counting platform time.
        var available = (double)capacity.Limit * (problem.IsDated ? Hull() : Period);
        if (model.Range(timeUsed).Most > available)
        {
            model.AddAtMost(timeUsed, available);
        }

        if (!preferClauses || Crowds(capacity.Limit + 1).Take(MostClauses + 1).ToList() is not { Count: <= MostClauses } crowds)
        {
            model.AddCumulative(_copies.Select(copy => copy.Interval), capacity.Limit);
            return;
        }

        foreach (var crowd in crowds)
        {
            var absences = crowd.Select(copy => !_copies[copy].Interval.Present);
            model.AddClause(absences.Concat(crowd.SelectMany(first => crowd.Select(second => EndsBefore(first, second)))).OfType<Literal>().Distinct());
        }
    }

    private double Hull()
    {
        var from = _copies.Select(copy => model.Range(copy.Interval.Start).Least).DefaultIfEmpty().Min();
        var until = _copies.Select(copy => model.Range(copy.Interval.End).Most).DefaultIfEmpty().Max();
        return Math.Max(until - from, 0);
    }

    // One copy in every period from which the stay can reach the first. Returns the least time it takes up.
    private LinearExpression AddCopies(Stay stay)
    {
        if (unknowns.Literals(stay.When) is not { } when)
        {
            return 0;
        }

        var (start, end, present) = (unknowns.Time(stay.Start), unknowns.Time(stay.End), unknowns.AllOf(when));
        end = stay.IsRemainder ? NoSoonerThan(start, end) : end;
        var (earliest, latest) = (model.Range(start).Least, model.Range(end).Most);
        var shortest = Math.Max(model.Range(end - start).Least, stay.Shortest.Seconds / problem.Unit);
        var firstShift = problem.IsDated ? 0 : (1 - Math.Ceiling(latest / Period)) * Period;
        for (var shift = firstShift; problem.IsDated ? shift == 0 : earliest + shift < Period; shift += Period)
        {
            _copies.Add((new(start + shift, end + shift, present), shortest));
        }

        return (present is { } literal ? (LinearExpression)literal : 1) * shortest;
    }

    // A cumulative resource would forbid an interval to end before it begins.
    private LinearExpression NoSoonerThan(LinearExpression start, LinearExpression end)
    {
        if (model.Range(end - start).Least >= 0)
        {
            return end;
        }

        var (starts, ends) = (model.Range(start), model.Range(end));
        var later = model.NewInteger((long)Math.Max(starts.Least, ends.Least), (long)Math.Max(starts.Most, ends.Most));
        model.AddAtLeast(later - start, 0);
        model.AddAtLeast(later - end, 0);
        model.Hint(later, Math.Max(model.Hinted(start), model.Hinted(end)));
        return later;
    }

    // The sets of copies of the given size that can all overlap: those that can all cover the latest earliest start among them.
    private IEnumerable<int[]> Crowds(int size)
    {
        var windows = _copies.Select((copy, index) => (Index: index, From: model.Range(copy.Interval.Start).Least, To: model.Range(copy.Interval.End).Most))
            .Where(window => window.From < window.To).OrderBy(window => window.From).ToList();
        return windows.SelectMany((last, place) =>
            Subsets([.. windows.Take(place).Where(window => window.To > last.From).Select(window => window.Index)], size - 1).Select(int[] (others) => [.. others, last.Index]));
    }

    private static IEnumerable<int[]> Subsets(int[] items, int size) => size == 0
        ? [[]]
        : Enumerable.Range(0, Math.Max(items.Length - size + 1, 0)).SelectMany(first => Subsets(items[(first + 1)..], size - 1).Select(int[] (rest) => [items[first], .. rest]));

    // Null where it cannot be. A stay that ends before itself is empty.
    private Literal? EndsBefore(int first, int second)
    {
        if (!_endsBefore.TryGetValue((first, second), out var literal))
        {
            var margin = _copies[second].Interval.Start - _copies[first].Interval.End;
            if (model.Range(margin).Most >= 0 && (first != second || _copies[first].Shortest <= 0))
            {
                literal = model.NewBoolean();
                model.Hint(literal.Value, model.Hinted(margin) >= 0);
                model.AddAtLeast(margin, 0, literal.Value);
            }

            _endsBefore[(first, second)] = literal;
        }

        return literal;
    }
}
