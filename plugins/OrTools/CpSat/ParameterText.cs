using System.Collections;
using System.Globalization;
using System.Text.Json;
using Google.OrTools.Sat;
using Google.Protobuf.Reflection;

namespace Railtakt.OrTools.CpSat;

/// <summary>Parameters in the protocol buffer text format, the only form in which the .NET wrapper takes them.</summary>
internal static class ParameterText
{
    public static string Of(SatParameters parameters) => string.Join(' ',
        from field in SatParameters.Descriptor.Fields.InFieldNumberOrder()
        where field.IsRepeated || field.Accessor.HasValue(parameters)
        from value in field.Accessor.GetValue(parameters) is IList list ? list.Cast<object>() : [field.Accessor.GetValue(parameters)]
        select $"{field.Name}:{Text(field, value)}");

    private static string? Text(FieldDescriptor field, object value) => value switch
    {
        bool flag => flag ? "true" : "false",
        string text => JsonSerializer.Serialize(text),
        Enum choice => field.EnumType.FindValueByNumber(Convert.ToInt32(choice, CultureInfo.InvariantCulture)).Name,
        _ => Convert.ToString(value, CultureInfo.InvariantCulture),
    };
}
