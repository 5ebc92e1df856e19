using Railtakt.Core.Dated;
using Railtakt.Core.Desk;
using Railtakt.Core.Input;
using Railtakt.Engine.Plugins;

namespace Railtakt.Engine.Scenarios;

/// <summary>The scenario that a planner opens: their own, or a new one for a network.</summary>
internal static class DeskRequest
{
    public static ScenarioRequest For(ScenarioRequest named, IDeskCommand command)
    {
        List<string> flags = command.Day is { } day ? [$"network.days={day:O}"] : [];
        if (command.Tracks is { } tracks)
        {
            flags.Add(Path.Exists(tracks) ? $"network.tracks={Quoted(tracks)}" : throw TextFile.NotFound(new("--tracks"), tracks, null));
        }

        var request = named with { Overrides = [.. flags, .. named.Overrides] };
        var isScenario = Path.GetExtension(named.Path).ToUpperInvariant() is ".YAML" or ".YML";
        if (isScenario || !Path.Exists(named.Path) || NetworkReading.FormatOf(named.Path, Catalog.BuiltIn) is not { } format)
        {
            return request;
        }

        var isByDates = format.CreateWithDefaults() is IDatedFormat;
        return request with
        {
            Path = Path.ChangeExtension(Path.TrimEndingDirectorySeparator(Path.GetFullPath(named.Path)), ".yaml"),
            Text = $"network: {{ path: {Quoted(named.Path)} }}\nsteps: [{(isByDates ? "ttap, buses" : "ttap")}]\n",
            PicksDay = isByDates,
        };
    }

    // In full, so that the scenario works wherever it is saved.
    private static string Quoted(string path) => JsonText.Of(Path.GetFullPath(path));
}
