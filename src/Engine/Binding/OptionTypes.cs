using System.Text.Json;
using Railtakt.Core.Dated;
using Railtakt.Core.Input;
using Railtakt.Engine.Plugins;

namespace Railtakt.Engine.Binding;

/// <summary>The types an option may have, and how each is written.</summary>
internal static class OptionTypes
{
    private static readonly Dictionary<Type, ScalarType> ScalarTypes = new()
    {
        [typeof(string)] = new("text", text => text, "Write a word or a quoted text."),
        [typeof(bool)] = new("yes or no", text => Scalars.Flag(text), "Write yes or no."),
        [typeof(int)] = new("whole number", text => Scalars.WholeNumber(text), "Write a whole number."),
        [typeof(double)] = new("number", text => Scalars.Number(text), "Write a number, with a decimal point."),
        [typeof(Duration)] = new("duration", text => Scalars.Span(text), Scalars.DurationRemedy),
        [typeof(Instant)] = new("time", text => Scalars.Time(text), "Write h:mm:ss or h:mm, such as 0:07:30."),
        [typeof(DateOnly)] = new("date", text => Scalars.Date(text), "Write it like 2026-12-31."),
        [typeof(TypedMoment)] = new("date and time", text => TypedTimes.Moment(text), TypedTimes.MomentRemedy) { Doubt = TypedTimes.Doubt },
        [typeof(DateRange)] = new("dates", text => TypedTimes.Range(text), TypedTimes.RangeRemedy) { Doubt = TypedTimes.Doubt },
        [typeof(Hours)] = new("hours", text => TypedTimes.Hours(text), TypedTimes.HoursRemedy),
        [typeof(Weekdays)] = new("weekdays", text => TypedTimes.Weekdays(text), TypedTimes.WeekdaysRemedy),
        [typeof(Share)] = new("percentage", text => Share.TryParse(text, out var share) ? share : null, Scalars.ShareRemedy),
        [typeof(Weight)] = new("weight", text => Scalars.Number(text) is { } weight and >= 0 and <= Weight.Largest ? new Weight(weight) : null, "Write a number from 0 to 1e12, { script: 'C# code' } or { file: weight.csx }."),
    };

    public static Type WithoutNull(Type type) => Nullable.GetUnderlyingType(type) ?? type;

    public static Type? ItemType(Type type) =>
        type.IsGenericType && type.GetGenericTypeDefinition() == typeof(IReadOnlyList<>) ? type.GenericTypeArguments[0] : null;

    public static Type? ValueType(Type type) =>
        type.IsGenericType && type.GetGenericTypeDefinition() == typeof(IReadOnlyDictionary<,>) ? type.GenericTypeArguments[1] : null;

    public static string WordFor(Enum choice) => JsonNamingPolicy.KebabCaseLower.ConvertName(choice.ToString());

    public static ScalarType? ScalarFor(Type type)
    {
        if (!type.IsEnum)
        {
            return ScalarTypes.GetValueOrDefault(type);
        }

        var choices = Enum.GetValues(type).Cast<Enum>().ToDictionary(WordFor, StringComparer.OrdinalIgnoreCase);
        return new(string.Join(" | ", choices.Keys), choices.GetValueOrDefault, $"Choose from {string.Join(", ", choices.Keys)}.");
    }

    public static string NameAsText(Type type) => ItemType(type) is { } item ? $"list of {NameAsText(item)}" : NameOf(typeof(string));

    public static string NameOf(Type type) => WithoutNull(type) switch
    {
        var plain when ScalarFor(plain) is { } scalar => scalar.Name,
        var list when ItemType(list) is { } item => $"list of {NameOf(item)}",
        var map when ValueType(map) is not null => "names with values",
        var any when any == typeof(AnyValue) => "any value",
        var file when file == typeof(InputFile) => "file",
        var point when point == typeof(PointId) => "point",
        var train when train == typeof(TrainId) => "train",
        var line when line == typeof(LineId) => "line",
        var trainType when trainType == typeof(TrainType) => "train type",
        var way when way == typeof(Way) => "two or more points",
        var contract when ExtensionKind.Of(contract) is { } kind => kind.Name,
        var nested => $"{{ {string.Join(", ", OptionInfo.Of(nested).Select(option => option.Key))} }}",
    };
}

/// <summary>A type written as one piece of text. Its parser returns null for text it cannot read.</summary>
internal sealed record ScalarType(string Name, Func<string, object?> Parse, string Remedy)
{
    /// <summary>For a text that has the right form and is still refused: what it does, and the remedy.</summary>
    public Func<string, (string Cause, string Remedy)?> Doubt { get; init; } = _ => null;
}
