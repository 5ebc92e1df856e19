namespace Railtakt.OrTools;

internal static class OrToolsVersion
{
    public static string Text => typeof(Google.OrTools.Sat.CpSolver).Assembly.GetName().Version?.ToString(2) ?? "unknown";
}
