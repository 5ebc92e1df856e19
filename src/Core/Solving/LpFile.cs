using Railtakt.Optimisation;

namespace Railtakt.Core.Solving;

/// <summary>Writes a model in the CPLEX LP format.</summary>
public static class LpFile
{
    /// <summary>Writes the model in plain linear rows. Variable i is called <c>x</c>i; helper variables follow the model's own.</summary>
    public static void Write(Model model, TextWriter writer)
    {
        var linear = new LinearForm(model);
        writer.Write($"Minimize\n cost:{Sum(linear.Objective)}\nSubject To\n");
        foreach (var row in linear.Rows)
        {
            writer.Write(FormattableString.Invariant($" {row.Name}:{Sum(row.Terms)} {row.Sense} {row.Limit}\n"));
        }

        writer.Write("Bounds\n");
        foreach (var (index, domain) in linear.Domains.Index())
        {
            writer.Write(FormattableString.Invariant($" {domain.Lower} <= x{index} <= {domain.Upper}\n"));
        }

        writer.Write($"Generals\n{string.Concat(linear.Domains.Index().Where(domain => domain.Item.IsInteger).Select(domain => $" x{domain.Index}\n"))}End\n");
    }

    // Some readers limit the length of a line.
    private static string Sum(ImmutableArray<Term> terms) => string.Join("\n  ", terms.Chunk(6).Select(line => string.Concat(
        line.Select(term => FormattableString.Invariant($" {(term.Coefficient < 0 ? '-' : '+')} {Math.Abs(term.Coefficient)} x{term.Variable.Index}")))));
}
