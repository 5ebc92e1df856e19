using System.CommandLine;
using Railtakt.Engine.Binding;
using Railtakt.Engine.Results;

namespace Railtakt.Host.Commands;

internal sealed class ConvertCommand : ScenarioCommand
{
    private readonly Terminal _terminal;
    private readonly Argument<string> _out = new("OUT") { Description = "A new file, or a new or empty folder." };
    private readonly Option<string> _to = new($"--{Conversion.Key}")
    {
        HelpName = "FORMAT",
        Required = true,
        Description = "The format to write; see railtakt plugins. Its options are set as in --set to.last_time=22:00.",
    };

    public ConvertCommand(Terminal terminal)
        : base("convert", "Write a network in another format, and say what that cannot carry.", new("IN") { Description = "A network, a result folder, or a scenario, whose steps are not run." })
    {
        _terminal = terminal;
        Options.Remove(Json);
        Add(_out);
        Add(_to);
    }

    protected override ExitStatus Execute(ParseResult parsed)
    {
        var path = parsed.GetRequiredValue(_out);
        var conversion = new Conversion(path, new(_out.Name));
        foreach (var note in conversion.Run(Request(parsed, ScriptPolicy.CompileOnly), parsed.GetRequiredValue(_to)))
        {
            _terminal.Tell($"Note: {note}");
        }

        _terminal.Print($"Wrote {path}");
        return ExitStatus.Valid;
    }
}
