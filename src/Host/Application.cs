using System.CommandLine;
using System.Diagnostics;
using System.Text.Json.Nodes;
using Railtakt.Engine.Plugins;
using Railtakt.Engine.Scripts;
using Railtakt.Host.Commands;
using Railtakt.Host.Printing;

namespace Railtakt.Host;

/// <summary>Parses the command line and turns whatever goes wrong into a message and an exit status.</summary>
internal static class Application
{
    private const int MostProblemsShown = 200;

    public static int Run(string[] arguments, Terminal terminal)
    {
        var wantsJson = FailureJson.IsWanted(arguments);
        try
        {
            var parsed = Verbs(terminal).Parse(arguments.Length == 0 ? ["--help"] : arguments, new() { ResponseFileTokenReplacer = null });
            if (parsed.Errors.Count > 0)
            {
                return (int)End(ExitStatus.BadInput, FailureJson.BadInput(UsageErrors.Tell(parsed, terminal)));
            }

            return parsed.Invoke(new() { Output = terminal.Out, Error = terminal.Error, EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
        }
        catch (Exception error)
        {
            var (status, json) = Explain(error, terminal);
            return (int)End(status, json);
        }

        ExitStatus End(ExitStatus status, JsonObject json)
        {
            if (wantsJson)
            {
                terminal.Print(json);
            }

            return status;
        }
    }

    private static RootCommand Verbs(Terminal terminal)
    {
        var root = new RootCommand("Adjusts a railway timetable to engineering possessions, and designs periodic timetables.")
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

    private static (ExitStatus Status, JsonObject Json) Explain(Exception error, Terminal terminal)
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

            return (ExitStatus.BadInput, FailureJson.BadInput(problems));
        }

        if (error is ScriptTimeoutException timeout)
        {
            terminal.AbandonLiveLine();
            terminal.Tell(timeout.Message);
            return (timeout.WasInterrupted ? ExitStatus.Interrupted : ExitStatus.NoValidResult, FailureJson.Failed(timeout.Message));
        }

        // The framework or the contract is where it surfaced; the first code that is neither is where to look.
        var culprit = new StackTrace(error).GetFrames().Select(frame => frame.GetMethod()?.DeclaringType)
            .FirstOrDefault(type => type?.Assembly.GetName().Name is { } name && !name.StartsWith("System.", StringComparison.Ordinal) && type.Assembly != typeof(Plan).Assembly);
        var place = culprit is null ? "" : $" in {culprit.FullName?.Split('+')[0]} of {culprit.Assembly.GetName().Name}";
        var message = $"railtakt failed{place}: {error.Message}";
        terminal.Tell(message);
        terminal.Error.WriteLine(Environment.GetEnvironmentVariable("RAILTAKT_TRACE") is null ? "Set RAILTAKT_TRACE=1 to see where." : error.ToString());
        return (ExitStatus.NoValidResult, FailureJson.Failed(message));
    }
}
