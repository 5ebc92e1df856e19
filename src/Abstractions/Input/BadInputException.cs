namespace Railtakt;

/// <summary>Ends a command with exit status 2. The host prints the problems and no stack trace.</summary>
/// <param name="problems">Everything that was found wrong.</param>
public sealed class BadInputException(IReadOnlyList<InputProblem> problems) : Exception(string.Join('\n', problems))
{
    /// <summary>A single problem.</summary>
    public BadInputException(SourceLocation location, string message, string remedy)
        : this([new InputProblem(location, message, remedy)])
    {
    }

    /// <summary>Everything that was found wrong.</summary>
    public IReadOnlyList<InputProblem> Problems { get; } = problems;
}
