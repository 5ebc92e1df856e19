using Railtakt.Core.Input;
using Railtakt.Engine.Yaml;

namespace Railtakt.Engine;

/// <summary>The version of scenarios, studies and results.</summary>
internal static class FormatVersion
{
    public const string Key = "format_version";
    public const int Current = 1;

    public static void Check(Mapping root, ProblemList problems)
    {
        if (root[Key] is { } stated && Scalars.WholeNumber((stated as Scalar)?.Text ?? "") != Current)
        {
            problems.Add(stated.Location, $"this Railtakt reads {Key} {Current}, not {(stated as Scalar)?.Text ?? stated.Quoted}", "Install a newer Railtakt.");
        }
    }
}
