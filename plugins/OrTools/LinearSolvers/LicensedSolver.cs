using Google.OrTools.LinearSolver;
using Railtakt.Optimisation;

namespace Railtakt.OrTools.LinearSolvers;

/// <summary>A commercial solver, which OR-Tools looks for on this machine.</summary>
internal abstract class LicensedSolver(LicensedSolver.Licence options) : LinearSolver(options.Product, options)
{
    protected override void Configure(Solver solver, Model model, SolveSettings settings)
    {
        solver.SetNumThreads(settings.Threads);
        solver.SetSolverSpecificParametersAsString(options.TextFor(model, settings));
    }

    public abstract record Licence : NativeParameters
    {
        // The largest that all three take.
        private const int LargestSeed = 2_000_000_000;

        internal abstract string Product { get; }

        /// <summary>What the product's manual calls them.</summary>
        protected abstract (string Seed, string Threads, string Nodes) Names { get; }

        protected abstract string HowToInstall { get; }

        /// <summary>The user's parameters come last, and so win. OR-Tools passes the time limit and the gap.</summary>
        internal string TextFor(Model model, SolveSettings settings) => Text(
        [
            $"{Names.Seed} {(settings.Seed & int.MaxValue) % LargestSeed}",
            $"{Names.Threads} {settings.Threads}",
            .. NodeWork.Limit(model, settings) is { } nodes ? [$"{Names.Nodes} {nodes}"] : Array.Empty<string>(),
            .. Parameters.Select(parameter => $"{parameter.Key} {parameter.Value}"),
        ]);

        protected virtual string Text(IEnumerable<string> settings) => string.Join('\n', settings);

        protected override OptionProblem? Absence()
        {
            using var solver = Solver.CreateSolver(Product);
            return solver is null ? new("", $"{Product} is not installed here, or has no licence", $"{HowToInstall}, or choose cp-sat, scip, highs or cbc, which come with Railtakt.") : null;
        }

        protected override string? RemedyIfRefused(string name, string value)
        {
            using var solver = Solver.CreateSolver(Product);
            return solver.SetSolverSpecificParametersAsString(Text([$"{name} {value}"]))
                ? null
                : $"See the parameter reference of {Product}.";
        }
    }
}

[Extension("gurobi", "Gurobi, where it is installed and licensed.")]
internal sealed class GurobiSolver(GurobiSolver.Options options) : LicensedSolver(options)
{
    public sealed record Options : Licence
    {
        internal override string Product => "Gurobi";

        protected override (string Seed, string Threads, string Nodes) Names => ("Seed", "Threads", "NodeLimit");

        protected override string HowToInstall => "Install it and set GUROBI_HOME";
    }
}

[Extension("xpress", "FICO Xpress, where it is installed and licensed.")]
internal sealed class XpressSolver(XpressSolver.Options options) : LicensedSolver(options)
{
    public sealed record Options : Licence
    {
        internal override string Product => "Xpress";

        protected override (string Seed, string Threads, string Nodes) Names => ("RANDOMSEED", "THREADS", "MAXNODE");

        protected override string HowToInstall => "Install it and set XPRESSDIR";

        protected override string Text(IEnumerable<string> settings) => string.Join(' ', settings);
    }
}

[Extension("cplex", "IBM CPLEX, where it is installed and OR-Tools was built with it.")]
internal sealed class CplexSolver(CplexSolver.Options options) : LicensedSolver(options)
{
    public sealed record Options : Licence
    {
        internal override string Product => "CPLEX";

        protected override (string Seed, string Threads, string Nodes) Names =>
            ("CPXPARAM_RandomSeed", "CPXPARAM_Threads", "CPXPARAM_MIP_Limits_Nodes");

        protected override string HowToInstall => "Put OR-Tools libraries that were built with CPLEX in plugins/OrTools";

        // OR-Tools has CPLEX read the text as a parameter file, which needs its heading.
        protected override string Text(IEnumerable<string> settings) =>
            string.Concat(settings.Prepend("CPLEX Parameter File Version 12.6").Select(line => line + '\n'));
    }
}
