using Railtakt.Engine.Yaml;

namespace Railtakt.Engine.Binding;

/// <summary>Lets a table's file stand for a list of options, with a column for each key.</summary>
internal static class TableBinding
{
    public static bool Suits(Type itemType) => itemType.IsAssignableTo(typeof(IExtensionOptions));

    public static Sequence Rows(Scalar file, Type itemType, string key, BindingContext context)
    {
        var columns = OptionInfo.Of(itemType).ToLookup(option => option.IsRequired, option => option.Key);
        var rows = context.Catalog.Tables.ReadTable(context.ExistingFile(file, key), [.. columns[true]], [.. columns[false]], context.Notes);
        return new(file.Location, [.. rows.Select(row => new Mapping(row.Location, [.. row.Cells.Select(cell => new Entry(cell.Column, row.Location, ValueOf(cell.Text, row.Location, context)))]))]);
    }

    // Only a list is YAML. A cell cannot bring a script.
    private static Node ValueOf(string text, SourceLocation location, BindingContext context) =>
        text is ['[', .., ']'] && YamlReading.ReadValue(text, location, context.Problems) is Sequence list && list.Items.All(item => item is Scalar) ? list : new Scalar(location, text);
}
