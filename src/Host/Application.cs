using System.CommandLine;
using System.Diagnostics;
using Railtakt.Engine.Plugins;
using Railtakt.Engine.Scripts;
using Railtakt.Host.Commands;

namespace Railtakt.Host;

/// <summary>Parses the command line and turns whatever goes wrong into a message and an exit status.</summary>
internal static class Application
{
    private const int MostProblemsShown = 200;

    public static int Run(string[] arguments, Terminal terminal)
    {
        try
        {
            var parsed = Verbs(terminal).Parse(arguments.Length == 0 ? ["--help"] : arguments, new() { ResponseFileTokenReplacer = null });
            if (parsed.Errors.Count > 0)
            {
                UsageErrors.Tell(parsed, terminal);
                return (int)ExitStatus.BadInput;
            }

            return parsed.Invoke(new() { Output = terminal.Out, Error = terminal.Error, EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
        }
        catch (Exception error)
        {
            return (int)Explain(error, terminal);
        }
    }

    private static RootCommand Verbs(Terminal terminal)
    {
        var root = new RootCommand("Plans periodic railway timetables, and adjusts them to engineering possessions.")
        {
            new RunCommand(terminal),
            new CheckCommand(terminal),
            new ConvertCommand(terminal),
            new NewCommand(terminal),
            new PluginsCommand(terminal),
            new SchemaCommand(terminal),
            new ConformanceCommand(terminal),
        };
        foreach (var command in Catalog.BuiltIn.OfKind(typeof(ICommand)))
        {
            root.Add(new PluginCommand(command, terminal));
        }

        foreach (var command in Catalog.BuiltIn.OfKind(typeof(IFileCommand)))
        {
            root.Add(new FileCommand(command, terminal));
        }

        return root;
    }

    private static ExitStatus Explain(Exception error, Terminal terminal)
    {
        if (error is AggregateException { InnerException: { } first })
        {
            return Explain(first, terminal);
        }

        if (error is BadInputException { Problems: var problems })
        {
            foreach (var problem in problems.Take(MostProblemsShown))
            {
                terminal.Tell(problem.ToString());
            }

            if (problems.Count > MostProblemsShown)
            {
                terminal.Tell($"... and at least {problems.Count - MostProblemsShown} more problems.");
            }

            return ExitStatus.BadInput;
        }

        if (error is ScriptTimeoutException timeout)
        {
            terminal.AbandonLiveLine();
            terminal.Tell(timeout.Message);
            return timeout.WasInterrupted ? ExitStatus.Interrupted : ExitStatus.NoValidResult;
        }

        // The framework or the contract is where it surfaced; the first code that is neither is where to look.
        var culprit = new StackTrace(error).GetFrames().Select(frame => frame.GetMethod()?.DeclaringType)
            .FirstOrDefault(type => type?.Assembly.GetName().Name is { } name && !name.StartsWith("System.", StringComparison.Ordinal) && type.Assembly != typeof(Plan).Assembly);
        terminal.Tell($"railtakt failed{(culprit is null ? "" : $" in {culprit.FullName?.Split('+')[0]} of {culprit.Assembly.GetName().Name}")}: {error.Message}");
        terminal.Error.WriteLine(Environment.GetEnvironmentVariable("RAILTAKT_TRACE") is null ? "Set RAILTAKT_TRACE=1 to see where." : error.ToString());
        return ExitStatus.NoValidResult;
    }
}
