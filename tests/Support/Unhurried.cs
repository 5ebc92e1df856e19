using YamlDotNet.RepresentationModel;

namespace Railtakt.Tests.Support;

/// <summary>Ends a search by the work that it has done, so that a slow or busy machine gets the same result as a quick one.</summary>
internal static class Unhurried
{
    /// <summary>A time limit that is never reached.</summary>
    public const string Limit = "1h";

    /// <summary>For a scenario whose steps have limits of their own.</summary>
    public static string[] Flags { get; } = ["--repeatable", "--time-limit", Limit];

    /// <summary>For a scenario of one step, which gets the work of so many seconds.</summary>
    public static string[] WorkOf(int seconds) => [.. Flags, "--set", $"steps.0.time_limit={seconds}s"];

    /// <summary>Likewise for each step of a scenario, or for a study, in the file itself.</summary>
    public static void Rewrite(string path, int seconds)
    {
        var yaml = new YamlStream();
        yaml.Load(new StringReader(File.ReadAllText(path)));
        var keys = Assert.IsType<YamlMappingNode>(yaml.Documents[0].RootNode).Children;
        keys["time_limit"] = Limit;
        if (keys.ContainsKey("works"))
        {
            keys["trial_time_limit"] = Limit;
        }

        if (keys.TryGetValue("steps", out var node) && node is YamlSequenceNode steps)
        {
            var limited = steps.Select(step => step as YamlMappingNode ?? new YamlMappingNode { { "use", step } }).ToList();
            limited.ForEach(step => step.Children["time_limit"] = $"{seconds}s");
            (keys["steps"], keys["repeatable"]) = (new YamlSequenceNode(limited), "yes");
        }

        using var file = new StreamWriter(path);
        yaml.Save(file, assignAnchors: false);
    }
}
