using System.CommandLine;
using Railtakt.Core.Input;

namespace Railtakt.Host.Commands;

internal static class UsageErrors
{
    /// <summary>Returns the same as problems.</summary>
    public static List<InputProblem> Tell(ParseResult parsed, Terminal terminal)
    {
        var command = parsed.CommandResult.Command;
        var known = command.Options.Select(option => option.Name).Concat(command.Subcommands.Select(verb => verb.Name)).ToList();
        foreach (var error in parsed.Errors)
        {
            terminal.Tell(error.Message);
        }

        var help = $"See railtakt {(command is RootCommand ? "" : command.Name + " ")}--help.";
        var typed = parsed.Tokens.Select(token => token.Value).Where(text => !known.Contains(text) && (text.StartsWith('-') || command is RootCommand));
        var remedy = Suggestion.For(typed.FirstOrDefault() ?? "", known, help);
        terminal.Tell(remedy);
        return [.. parsed.Errors.Select(error => new InputProblem(new("command line"), error.Message.TrimEnd('.'), remedy))];
    }
}
