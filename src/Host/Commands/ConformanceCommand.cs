using System.CommandLine;
using Railtakt.Engine.Conformance;
using Railtakt.Engine.Running;
using Railtakt.Engine.Scenarios;
using Railtakt.Optimisation;

namespace Railtakt.Host.Commands;

internal sealed class ConformanceCommand : Command
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    public ConformanceCommand(Terminal terminal)
        : base("conformance", "Test that a solver backend behaves as Railtakt needs.")
    {
        var solver = new Argument<string>("SOLVER") { Description = "As after solver: in a scenario; a name, or { use: name, ... }." };
        var plugins = new Option<string[]>("--plugin") { HelpName = "PATH", Description = "A plugin that has the backend." };
        Add(solver);
        Add(plugins);
        SetAction(parsed => (int)Run(new LinearFallback(SolverLoading.Load(parsed.GetRequiredValue(solver), parsed.GetValue(plugins) ?? [])), terminal));
    }

    private static ExitStatus Run(LinearFallback solver, Terminal terminal)
    {
        var failed = 0;
        foreach (var (name, run) in ConformanceCases.All)
        {
            var fault = Try(run, solver);
            failed += fault is null ? 0 : 1;
            terminal.Print(fault is null ? $"ok    {name}" : $"FAIL  {name}: {fault}");
        }

        terminal.Print($"{solver.Version} passes {ConformanceCases.All.Length - failed} of {ConformanceCases.All.Length} cases.");
        return failed == 0 ? ExitStatus.Valid : ExitStatus.NoValidResult;
    }

    private static string? Try(Func<ISolver, string?> run, ISolver solver)
    {
        try
        {
            var work = Task.Factory.StartNew(() => run(solver), TaskCreationOptions.LongRunning);
            return work.Wait(Patience) ? work.Result : "it did not return";
        }
        catch (AggregateException error)
        {
            return error.GetBaseException().Message;
        }
    }
}
