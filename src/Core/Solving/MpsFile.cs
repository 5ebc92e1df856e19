using Railtakt.Optimisation;

namespace Railtakt.Core.Solving;

/// <summary>Writes a model as free-format MPS.</summary>
public static class MpsFile
{
    /// <summary>Writes the model in plain linear rows. Variable i is called <c>x</c>i; helper variables follow the model's own.</summary>
    public static void Write(Model model, TextWriter writer)
    {
        var linear = new LinearForm(model);
        writer.Write("NAME railtakt FREE\nROWS\n N cost\n");
        foreach (var row in linear.Rows)
        {
            writer.Write($" {row.Sense switch { "=" => 'E', ">=" => 'G', _ => 'L' }} {row.Name}\n");
        }

        writer.Write("COLUMNS\n");
        var entries = linear.Rows.SelectMany(row => row.Terms.Select(term => (row.Name, term))).ToLookup(entry => entry.term.Variable.Index);
        var costs = linear.Objective.ToDictionary(term => term.Variable.Index, term => term.Coefficient);
        foreach (var (index, domain) in linear.Domains.Index())
        {
            writer.Write(domain.IsInteger ? " MARKER 'MARKER' 'INTORG'\n" : "");
            writer.Write(FormattableString.Invariant($" x{index} cost {costs.GetValueOrDefault(index)}\n"));
            foreach (var (row, term) in entries[index])
            {
                writer.Write(FormattableString.Invariant($" x{index} {row} {term.Coefficient}\n"));
            }

            writer.Write(domain.IsInteger ? " MARKER 'MARKER' 'INTEND'\n" : "");
        }

        writer.Write("RHS\n");
        foreach (var row in linear.Rows)
        {
            writer.Write(FormattableString.Invariant($" rhs {row.Name} {row.Limit}\n"));
        }

        writer.Write("BOUNDS\n");
        foreach (var (index, domain) in linear.Domains.Index())
        {
            writer.Write(FormattableString.Invariant($" LO bound x{index} {domain.Lower}\n UP bound x{index} {domain.Upper}\n"));
        }

        writer.Write("ENDATA\n");
    }
}
