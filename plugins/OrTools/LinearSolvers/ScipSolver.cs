using Google.OrTools.LinearSolver;
using Railtakt.Optimisation;

namespace Railtakt.OrTools.LinearSolvers;

[Extension("scip", "The SCIP mixed-integer solver.")]
internal sealed class ScipSolver(ScipSolver.Options options) : LinearSolver(Product, options)
{
    private const string Product = "SCIP";

    // Left to itself, SCIP takes Ctrl-C from the host.
    protected override void Configure(Solver solver, Model model, SolveSettings settings) => solver.SetSolverSpecificParametersAsString(string.Concat(
        FormattableString.Invariant($"misc/catchctrlc = FALSE\nrandomization/randomseedshift = {settings.Seed & 0xFFFFFF}\nlimits/totalnodes = {NodeWork.Limit(model, settings) ?? -1}\n"),
        string.Concat(options.Parameters.Select(parameter => $"{parameter.Key} = {parameter.Value}\n"))));

    public sealed record Options : NativeParameters
    {
        protected override string? RemedyIfRefused(string name, string value)
        {
            using var solver = Solver.CreateSolver(Product);
            return solver.SetSolverSpecificParametersAsString($"{name} = {value}\n") ? null : "See SCIP's list of parameters; they read like \"presolving/maxrounds: 0\".";
        }
    }
}
