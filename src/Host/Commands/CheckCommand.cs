using System.CommandLine;
using System.Text.Json.Nodes;
using Railtakt.Core.Blocks;
using Railtakt.Core.Checking;
using Railtakt.Engine;
using Railtakt.Engine.Binding;
using Railtakt.Engine.Results;
using Railtakt.Engine.Scenarios;
using Railtakt.Engine.Scripts;

namespace Railtakt.Host.Commands;

internal sealed class CheckCommand : ScenarioCommand
{
    private const string RulesLeftOut = "Scripted rules were left out; add --run-scripts to check them too.";

    private readonly Terminal _terminal;
    private readonly Option<bool> _runScripts = new("--run-scripts") { Description = "Let scripted operating rules check too. Otherwise scripts are only compiled." };

    public CheckCommand(Terminal terminal)
        : base("check", "Validate a scenario or a network, then list its conflicts. Solves nothing.", new("SCENARIO_OR_NETWORK") { Description = "A YAML scenario, or a network in any format that can be read." })
    {
        _terminal = terminal;
        Add(_runScripts);
    }

    protected override ExitStatus Execute(ParseResult parsed)
    {
        var watchdog = new ScriptWatchdog();
        return watchdog.Supervise(() => Check(parsed, watchdog), CancellationToken.None);
    }

    private ExitStatus Check(ParseResult parsed, ScriptWatchdog watchdog)
    {
        var scenario =
            ScenarioLoader.Load(Request(parsed, parsed.GetValue(_runScripts) ? ScriptPolicy.Run : ScriptPolicy.CompileOnly), watchdog)
            .AsDated();
        var (plan, conflicts) = (scenario.Plan, scenario.Plan.HasTimes ? Checker.ToAdjust(scenario.Plan, scenario.Rules) : []);
        var unrouted = MissingRoute.In(plan).Select(route => $"{route.Problem} Until then the trains cannot be dispatched.");
        string[] leftOut = scenario.RulesNotRun > 0 && parsed.GetValue(Json) ? [RulesLeftOut] : [];
        List<string> notes = [.. scenario.Notes, .. unrouted, .. leftOut];
        foreach (var note in notes)
        {
            _terminal.Tell($"Note: {note}");
        }

        if (parsed.GetValue(Json))
        {
            _terminal.Print(new JsonObject
            {
                [FormatVersion.Key] = FormatVersion.Current,
                ["points"] = plan.Infrastructure.Points.Length,
                ["sections"] = plan.Infrastructure.Sections.Length,
                ["trains"] = plan.Dispatch?.Trains.Length ?? plan.Trains.Length,
                ["events"] = plan.Activities?.Events.Length,
                ["activities"] = plan.Activities?.Activities.Length,
                ["has_times"] = plan.HasTimes,
                ["period_s"] = plan.Dates is null ? plan.Period.Seconds : null,
                ["date"] = plan.Dates is { } dates ? $"{dates.Date:O}" : null,
                ["rules_not_run"] = scenario.RulesNotRun,
                ["conflicts"] = ConflictListing.Json(conflicts, plan),
                ["notes"] = Summary.Texts(notes),
            });
        }
        else
        {
            foreach (var line in ConflictTable.Lines(conflicts, plan))
            {
                _terminal.Print(line);
            }

            _terminal.Print((plan.Activities is { } bare
                    ? $"{bare.Events.Length} events every {plan.Period} with {bare.Activities.Length} activities: "
                    : plan.Dispatch is { } problem ? $"{problem.Trains.Length} trains with {problem.Trains.Sum(train => train.Length)} operations: "
                    : $"{plan.Trains.Length} trains {When(plan)} on {plan.Infrastructure.Points.Length} points: ")
                + conflicts.Count switch { 0 when !plan.HasTimes => $"no times yet; {(plan.Dispatch is null ? "the steps pesp and spot design" : "the step dispatch finds")} them.", 0 => "no conflicts.", 1 => "1 conflict.", var count => $"{count} conflicts." }
                + (scenario.RulesNotRun == 0 ? "" : $" {RulesLeftOut}"));
        }

        return conflicts.Count == 0 ? ExitStatus.Valid : ExitStatus.NoValidResult;
    }

    private static string When(Plan plan) => plan.Dates is { } dates ? $"from {dates.Date:O}" : $"every {plan.Period}";
}
