using Railtakt.Core.Input;
using Railtakt.Formats.Tables;

namespace Railtakt.Formats.Gtfs;

/// <summary>Keeps the flaws of a feed's rows until it is known which rows are needed. Those become errors, and the others notes.</summary>
internal sealed class FeedFlaws(ProblemList errors)
{
    // Beyond so many rows, one for each owner is enough to refuse it.
    private const int MostHeld = 100_000;

    private readonly Dictionary<(string Table, string Id), List<Flaw>> _held = [];
    private readonly OrderedDictionary<string, (InputProblem First, int Rows)> _files = [];
    private int _count;

    /// <summary>One for each file with flaws.</summary>
    public IEnumerable<string> Notes =>
        from file in _files.Values
        let more = file.Rows - 1
        let others = more switch { 0 => "", 1 => ", and of a flaw in one more row", _ => $", and of flaws in {more} more rows" }
        select $"{file.First.Location}: {file.First.Message}. The trains are read in spite of this{others}.";

    /// <summary>Takes the flaws, if any, of a row that no train can need.</summary>
    public void Pass(InputRow row)
    {
        if (row.Flaws is [var flaw, ..])
        {
            var (first, rows) = _files.GetValueOrDefault(flaw.Location.File, (flaw, 0));
            _files[flaw.Location.File] = (first, rows + 1);
        }
    }

    /// <summary>Takes the flaws, if any, of a row that is needed if its owner is.</summary>
    /// <param name="table">Where the owner is listed.</param>
    /// <param name="id">The owner's.</param>
    /// <param name="row">After all its cells were read.</param>
    /// <param name="mayAffect">Tells the days on which the row could matter, if not on all.</param>
    public void Hold(TableLayout table, string id, InputRow row, Predicate<DateOnly>? mayAffect = null)
    {
        if (row.Flaws.Count == 0)
        {
            return;
        }

        Pass(row);
        var isFirst = _held.TryAdd((table.Name, id), []);
        if (++_count <= MostHeld || isFirst || mayAffect is not null)
        {
            _held[(table.Name, id)].Add(new(row.Flaws, mayAffect));
        }
    }

    public bool Has(TableLayout table, string id) => _held.ContainsKey((table.Name, id));

    /// <summary>Makes errors of an owner's flaws: all of them, or those that could matter on some days.</summary>
    public void Require(TableLayout table, string id, List<DateOnly>? days = null)
    {
        if (_held.Count == 0 || !_held.Remove((table.Name, id), out var flaws))
        {
            return;
        }

        var needed = flaws.Where(flaw => flaw.MayAffect is null || days is null || days.Exists(flaw.MayAffect));
        foreach (var problem in needed.SelectMany(flaw => flaw.Problems))
        {
            errors.Add(problem.Location, problem.Message, problem.Remedy);
        }
    }

    private sealed record Flaw(IReadOnlyList<InputProblem> Problems, Predicate<DateOnly>? MayAffect);
}
