using Railtakt.Formats.Tables;
using Railtakt.Periodic;

namespace Railtakt.Formats.EventNetworks;

/// <summary>The settings of TimPassLib and LinTim. A later line overrides an earlier one, also across included files.</summary>
internal sealed class ConfigFile
{
    private readonly Dictionary<string, InputRow> _settings = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> _visited = [];
    private readonly List<string> _absent = [];

    public ConfigFile(string path, EventNetworkReader reader)
    {
        Include(path, reader);
        if (!_settings.ContainsKey(EventLayouts.Period) && reader.Problems.Count == 0)
        {
            reader.Problems.Add(new(path), $"{EventLayouts.Period} is missing", $"Add a line such as \"{EventLayouts.Period}; 60\"{(_absent is [var file, ..] ? $", or supply \"{file}\"" : "")}.");
        }

        (Period, StepsPerMinute, TransferPenalty) = (Number(EventLayouts.Period, 1, ActivityNetwork.LongestPeriod) ?? 60, Number(EventLayouts.StepsPerMinute, 1, 60) ?? 1, Number(EventLayouts.TransferPenalty, 0, 1_000_000) ?? 0);
    }

    public int Period { get; }

    public int StepsPerMinute { get; }

    public int TransferPenalty { get; }

    /// <summary>LinTim's data sets are often passed on without the shared file that they include.</summary>
    public IEnumerable<string> Notes => _absent.Select(file => $"The included file \"{file}\" is missing, so its settings are not applied.");

    public string? Text(string key) => _settings.GetValueOrDefault(key)?.Text("value");

    private int? Number(string key, int least, int most) => _settings.GetValueOrDefault(key) is { } row && row.RequiredText("value") is not null ? row.WholeNumber("value", least, most) : null;

    private void Include(string path, EventNetworkReader reader)
    {
        foreach (var row in _visited.Add(Path.GetFullPath(path)) ? reader.Rows(path, new("", ["config_key"], ["value"]), _ => false) : [])
        {
            var key = row.Text("config_key") ?? "";
            if (key is not ("include" or "include_if_exists"))
            {
                _settings[key] = row;
            }
            else if (Path.Combine(Path.GetDirectoryName(path) ?? "", row.Text("value") ?? "") is var included && File.Exists(included))
            {
                Include(included, reader);
            }
            else if (key == "include")
            {
                _absent.Add(included);
            }
        }
    }
}
