namespace Railtakt.Core.Input;

/// <summary>Collects input problems, so that the user sees all of them at once.</summary>
public sealed class ProblemList
{
    private const int Most = 1000;

    private readonly List<InputProblem> _problems = [];

    /// <summary>How many there are so far.</summary>
    public int Count => _problems.Count;

    /// <summary>Notes a problem.</summary>
    /// <exception cref="BadInputException">There are now so many that reading on would only cost time.</exception>
    public void Add(SourceLocation location, string message, string remedy)
    {
        _problems.Add(new(location, message, remedy));
        if (_problems.Count >= Most)
        {
            ThrowIfAny();
        }
    }

    /// <summary>Runs <paramref name="read"/>. If it finds bad input, notes its problems and returns null.</summary>
    public T? Collect<T>(Func<T> read)
        where T : class?
    {
        try
        {
            return read();
        }
        catch (BadInputException bad)
        {
            _problems.AddRange(bad.Problems);
            return null;
        }
    }

    /// <summary>Ends the reading if anything was wrong.</summary>
    /// <exception cref="BadInputException">With the problems by file and line.</exception>
    public void ThrowIfAny()
    {
        if (_problems.Count > 0)
        {
            throw new BadInputException(
                [.. _problems.Distinct().GroupBy(problem => problem.Location.File).SelectMany(file => file.OrderBy(problem => problem.Location.Line))]);
        }
    }
}
