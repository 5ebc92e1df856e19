using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using Railtakt.Optimisation;

namespace Railtakt.OrTools.Cbc;

/// <summary>One call of CBC, which nothing but its own limits can end.</summary>
internal static class CbcRun
{
    public static SolveResult Solve(Model model, SolveSettings settings, TimeSpan? limit, IReadOnlyDictionary<string, string> parameters)
    {
        var cbc = CbcApi.Create();
        try
        {
            Load(cbc, model);
            CbcApi.SetLogLevel(cbc, 0);
            IEnumerable<(string Name, object? Value)> all =
            [
                ("log", 0), ("timeMode", "elapsed"), ("seconds", limit?.TotalSeconds), ("maxNodes", NodeWork.Limit(model, settings)), ("ratioGap", settings.RelativeGap),
                ("randomCbcSeed", (settings.Seed & 0xFFFFFF) + 1), .. parameters.Select(parameter => (parameter.Key, (object?)parameter.Value)),
            ];
            foreach (var (name, value) in all.Where(setting => setting.Value is not null))
            {
                CbcApi.SetParameter(cbc, name, Convert.ToString(value, CultureInfo.InvariantCulture) ?? "");
            }

            var clock = Stopwatch.StartNew();
            _ = CbcApi.Solve(cbc);
            return Read(cbc, model, wasCutShort: clock.Elapsed >= limit) with { Work = NodeWork.Of(model, CbcApi.Nodes(cbc)) };
        }
        finally
        {
            CbcApi.Destroy(cbc);
        }
    }

    // One more column, integer and fixed, makes CBC treat a purely continuous model like any other.
    private static void Load(nint cbc, Model model)
    {
        List<Domain> domains = [.. model.Domains, new(1, 1, IsInteger: true)];
        var columns = model.Rows.SelectMany((row, index) => row.Expression.Terms.Select(term => (Row: index, term))).ToLookup(entry => entry.term.Variable.Index);
        var (starts, entries) = (new List<int>(), new List<(int Row, Term Term)>());
        for (var column = 0; column < domains.Count; column++)
        {
            starts.Add(entries.Count);
            entries.AddRange(columns[column]);
        }

        CbcApi.Load(
            cbc, domains.Count, model.Rows.Count, [.. starts, entries.Count], [.. entries.Select(entry => entry.Row)], [.. entries.Select(entry => entry.Term.Coefficient)],
            [.. domains.Select(domain => domain.Lower)], [.. domains.Select(domain => domain.Upper)], [.. Solutions.Costs(model), model.Objective.Constant],
            [.. model.Rows.Select(row => Math.Max(row.Lower - row.Expression.Constant, double.MinValue))],
            [.. model.Rows.Select(row => Math.Min(row.Upper - row.Expression.Constant, double.MaxValue))]);
        foreach (var (column, _) in domains.Index().Where(domain => domain.Item.IsInteger))
        {
            CbcApi.SetInteger(cbc, column);
        }
    }

    // Running out of time in its preprocessing looks like a proof of infeasibility.
    private static SolveResult Read(nint cbc, Model model, bool wasCutShort)
    {
        if (CbcApi.BestSolution(cbc) is not (not 0 and var solution))
        {
            return CbcApi.IsInfeasible(cbc) != 0 && !wasCutShort ? SolveResult.Infeasible : SolveResult.NoSolution;
        }

        var values = new double[model.Domains.Count];
        Marshal.Copy(solution, values, 0, values.Length);
        return new(CbcApi.IsOptimal(cbc) != 0 ? Status.Optimal : Status.Feasible, Solutions.Rounded(model, values), CbcApi.Bound(cbc));
    }
}
