using System.Globalization;
using System.Text.RegularExpressions;
using Railtakt;
using Railtakt.Optimisation;

namespace CbcProgram;

/// <summary>CBC's solution file: a line with the verdict, then one for each variable that is not zero.</summary>
internal static partial class Answer
{
    public static SolveResult Read(string[] lines, string log, Model model, double gap, bool wasCutShort)
    {
        // Running out of time in its preprocessing looks like a proof of infeasibility.
        if (lines[0].Contains("infeasible", StringComparison.OrdinalIgnoreCase))
        {
            return wasCutShort ? SolveResult.NoSolution : SolveResult.Infeasible;
        }

        if (lines[0].Contains("no integer solution", StringComparison.Ordinal))
        {
            return SolveResult.NoSolution;
        }

        var values = new double[model.Domains.Count];
        foreach (var match in lines.Skip(1).Select(line => Value().Match(line)).Where(match => match.Success))
        {
            // The export adds a variable of its own after the model's.
            if ((int)Number(match.Groups[1]) is var index && index < values.Length)
            {
                values[index] = model.Domains[index].IsInteger ? Math.Round(Number(match.Groups[2])) : Number(match.Groups[2]);
            }
        }

        var objective = model.Objective.ValueAt(values);
        return lines[0].StartsWith("Optimal", StringComparison.Ordinal)
            ? new(Status.Optimal, [.. values], objective - (gap * Math.Abs(objective)))
            : new(Status.Feasible, [.. values], Bound().Match(log) is { Success: true } bound ? Number(bound.Groups[1]) : double.NegativeInfinity);
    }

    private static double Number(Group text) => double.Parse(text.Value, CultureInfo.InvariantCulture);

    [GeneratedRegex(@" x(\d+) +(\S+)")]
    private static partial Regex Value();

    [GeneratedRegex(@"Lower bound: +(-?[0-9.]+)")]
    private static partial Regex Bound();
}
