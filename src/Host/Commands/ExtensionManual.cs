using Railtakt.Engine.Binding;
using Railtakt.Engine.Plugins;

namespace Railtakt.Host.Commands;

/// <summary>The reference page of the manual, made from the options classes.</summary>
internal static class ExtensionManual
{
    public static IEnumerable<string> Lines(Catalog catalog) =>
    [
        "# Extensions and their options",
        "",
        "Written by `railtakt plugins --markdown`. [Scenarios](scenarios.md) says how to choose an extension and write its values.",
        .. catalog.Extensions.GroupBy(extension => extension.Kind).SelectMany(kind => kind.SelectMany(Section).Prepend($"## Each {kind.Key.Name}, chosen {kind.Key.ChosenBy}").Prepend("")),
    ];

    private static IEnumerable<string> Section(ExtensionInfo extension)
    {
        var rows = OptionInfo.WithGroups(extension.OptionsType).Select(Row).ToList();
        return ["", $"### `{extension.Name}`", "", extension.Summary, .. rows.Count == 0 ? [] : (string[])["", "| option | type | default | meaning |", "|---|---|---|---|", .. rows]];
    }

    private static string Row(OptionInfo option) =>
        $"| `{option.Key}` | {Cell(option.TypeName)} | {(option.IsRequired ? "required" : option.DefaultText is { } text ? $"`{Cell(text)}`" : "")} | {Cell(option.Description)} |";

    private static string Cell(string text) => text.Replace("|", "\\|", StringComparison.Ordinal);
}
