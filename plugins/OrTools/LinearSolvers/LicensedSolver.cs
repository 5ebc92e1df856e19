using Google.OrTools.LinearSolver;
using Railtakt.Optimisation;

namespace Railtakt.OrTools.LinearSolvers;

/// <summary>A commercial solver, which OR-Tools looks for on this machine.</summary>
internal abstract class LicensedSolver(LicensedSolver.Licence options) : LinearSolver(options.Product)
{
    protected override void Configure(Solver solver, Model model, SolveSettings settings)
    {
        solver.SetNumThreads(settings.Threads);
        solver.SetSolverSpecificParametersAsString(string.Join(options.Separator, options.Parameters.Select(parameter => $"{parameter.Key} {parameter.Value}")));
    }

    public abstract record Licence : NativeParameters
    {
        internal abstract string Product { get; }

        internal virtual char Separator => '\n';

        protected abstract string HowToInstall { get; }

        protected override OptionProblem? Absence()
        {
            using var solver = Solver.CreateSolver(Product);
            return solver is null ? new("", $"{Product} is not installed here, or has no licence", $"{HowToInstall}, or choose cp-sat, scip, highs or cbc, which come with Railtakt.") : null;
        }

        protected override string? RemedyIfRefused(string name, string value)
        {
            using var solver = Solver.CreateSolver(Product);
            return solver.SetSolverSpecificParametersAsString($"{name} {value}") ? null : $"See the parameter reference of {Product}.";
        }
    }
}

[Extension("gurobi", "Gurobi, where it is installed and licensed.")]
internal sealed class GurobiSolver(GurobiSolver.Options options) : LicensedSolver(options)
{
    public sealed record Options : Licence
    {
        internal override string Product => "Gurobi";

        protected override string HowToInstall => "Install it and set GUROBI_HOME";
    }
}

[Extension("xpress", "FICO Xpress, where it is installed and licensed.")]
internal sealed class XpressSolver(XpressSolver.Options options) : LicensedSolver(options)
{
    public sealed record Options : Licence
    {
        internal override string Product => "Xpress";

        internal override char Separator => ' ';

        protected override string HowToInstall => "Install it and set XPRESSDIR";
    }
}

[Extension("cplex", "IBM CPLEX, where it is installed and OR-Tools was built with it.")]
internal sealed class CplexSolver(CplexSolver.Options options) : LicensedSolver(options)
{
    public sealed record Options : Licence
    {
        internal override string Product => "CPLEX";

        protected override string HowToInstall => "Put OR-Tools libraries that were built with CPLEX in plugins/OrTools";
    }
}
