using System.Text.Json.Nodes;
using Railtakt.Engine;

namespace Railtakt.Host.Printing;

/// <summary>What <c>--json</c> prints in place of a summary, so that a program always has something to parse.</summary>
internal static class FailureJson
{
    /// <summary>By the words themselves, since the command line may be what cannot be parsed.</summary>
    public static bool IsWanted(string[] arguments)
    {
        var words = arguments.TakeWhile(word => word != "--").SelectMany(Parts).ToList();
        var place = words.LastIndexOf("--json");
        return place >= 0 && !"false".Equals(words.ElementAtOrDefault(place + 1), StringComparison.OrdinalIgnoreCase);

        static string[] Parts(string word) => word.StartsWith("--json", StringComparison.Ordinal) ? word.Split(['=', ':'], 2) : [word];
    }

    public static JsonObject BadInput(IEnumerable<InputProblem> problems) => new()
    {
        [FormatVersion.Key] = FormatVersion.Current,
        ["status"] = "bad_input",
        ["problems"] = new JsonArray([.. problems.Select(Json)]),
    };

    public static JsonObject Failed(string message) => new()
    {
        [FormatVersion.Key] = FormatVersion.Current,
        ["status"] = "failed",
        ["message"] = message,
    };

    private static JsonObject Json(InputProblem problem) => new()
    {
        ["file"] = problem.Location.File,
        ["line"] = problem.Location.Line,
        ["message"] = problem.Message,
        ["remedy"] = problem.Remedy,
    };
}
