using System.CommandLine;
using System.Text.Json.Nodes;
using Railtakt.Core.Checking;
using Railtakt.Host.Results;
using Railtakt.Host.Scenarios;

namespace Railtakt.Host.Commands;

internal sealed class CheckCommand(Terminal terminal) : ScenarioCommand(
    "check",
    "Validate a scenario or a network, then list its conflicts. Solves nothing.",
    new("SCENARIO_OR_NETWORK") { Description = "A YAML scenario, or a network in any format that can be read." })
{
    protected override ExitStatus Execute(ParseResult parsed)
    {
        var scenario = ScenarioLoader.Load(Request(parsed));
        var (plan, conflicts) = (scenario.Plan, Checker.Check(scenario.Plan, scenario.Rules));
        foreach (var note in scenario.Notes)
        {
            terminal.Tell($"Note: {note}");
        }

        if (parsed.GetValue(Json))
        {
            terminal.Print(new JsonObject
            {
                ["format_version"] = Summary.FormatVersion,
                ["points"] = plan.Infrastructure.Points.Length,
                ["sections"] = plan.Infrastructure.Sections.Length,
                ["trains"] = plan.Trains.Length,
                ["period_s"] = plan.Period.Seconds,
                ["conflicts"] = ConflictListing.Json(conflicts),
            });
        }
        else
        {
            foreach (var conflict in conflicts)
            {
                terminal.Print(conflict.ToString());
            }

            terminal.Print($"{plan.Trains.Length} trains every {plan.Period} on {plan.Infrastructure.Points.Length} points: "
                + conflicts.Count switch { 0 => "no conflicts.", 1 => "1 conflict.", var count => $"{count} conflicts." });
        }

        return conflicts.Count == 0 ? ExitStatus.Valid : ExitStatus.NoValidResult;
    }
}
