using Railtakt.Engine.Scenarios;

namespace Railtakt.Engine.Results;

/// <summary>The tables that steps left in a result folder, such as its changes. They are no part of its network.</summary>
internal static class ResultTables
{
    /// <summary>None unless the scenario is itself a result folder.</summary>
    public static IEnumerable<Table> Beside(Scenario scenario)
    {
        var (network, written) = (scenario.InputFiles.Select(Path.GetFullPath).ToHashSet(), ResultFolder.FilesListedIn(scenario.Path) ?? []);
        return
            from file in written.Count == 0 ? [] : Directory.GetFiles(scenario.Path, "*.csv").Order(StringComparer.Ordinal).ToArray()
            where !network.Contains(Path.GetFullPath(file)) && written.Contains(Path.GetFileName(file))
            select scenario.Catalog.Tables.ReadTable(file);
    }
}
