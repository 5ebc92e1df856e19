using System.Globalization;
using System.Reflection;
using System.Text.Json;
using Railtakt.Core.Input;
using Railtakt.Formats.Tables;

namespace Railtakt.Formats.NetworkFolder;

/// <summary>A network's own period and norms, and how the passengers that it was designed for weigh a journey, under the names that scenarios use.</summary>
internal static class SettingsTable
{
    private const string Ideal = "ideal";
    private const double LargestWeight = 100;

    private static readonly Dictionary<string, PropertyInfo> NormsByKey = KeysOf<Norms>();
    private static readonly Dictionary<string, PropertyInfo> PerceptionByKey = KeysOf<Perception>();

    public static Table Of(Plan plan) => new(Layouts.Settings.Name, Layouts.Settings.Header,
    [
        .. DaySettings.Of(plan),
        .. Rows(NormsByKey, plan.Norms),
        .. plan.Perception is { } perception ? Rows(PerceptionByKey, perception) : [],
        .. plan.Timing == Timing.Ideal ? [ImmutableArray.Create(Ideal, "yes")] : Array.Empty<ImmutableArray<string>>(),
    ]);

    public static Plan Apply(IEnumerable<InputRow> rows, Plan plan)
    {
        var (norms, perception, period, seen) = (plan.Norms with { }, Perception.Usual with { }, plan.Period, new HashSet<string>());
        var days = new DaySettings();
        foreach (var row in rows)
        {
            if (row.RequiredText("setting") is not { } text || row.RequiredText("value") is null)
            {
                continue;
            }

            var key = TableLayout.Normalise(text);
            if (!seen.Add(key))
            {
                row.Reject($"\"{text}\" is set twice", "Delete one of the rows.");
            }
            else if (key is DaySettings.Period or DaySettings.Takt)
            {
                days.Read(key, row);
                period = row.Parse<Duration>("value", value => Scalars.Span(value) is { } length && Scalars.IsUsablePeriod(length) ? length : null, Scalars.PeriodRemedy) ?? period;
            }
            else if (DaySettings.Keys.Contains(key))
            {
                days.Read(key, row);
            }
            else if (key == Ideal)
            {
                plan = row.Flag("value") == true ? plan with { Timing = Timing.Ideal } : plan;
            }
            else if ((NormsByKey.GetValueOrDefault(key) ?? PerceptionByKey.GetValueOrDefault(key)) is not { } setting)
            {
                row.Reject($"no setting \"{text}\"",
                    Suggestion.Among(text, [.. DaySettings.Keys, Ideal, .. NormsByKey.Keys, .. PerceptionByKey.Keys]));
            }
            else if (Read(row, setting.PropertyType) is { } value)
            {
                setting.SetValue(NormsByKey.ContainsKey(key) ? norms : perception, value);
            }
        }

        var isForPassengers = seen.Overlaps(PerceptionByKey.Keys);
        return days.Apply(plan with { Period = period, Norms = norms, Perception = isForPassengers ? perception : null });
    }

    private static Dictionary<string, PropertyInfo> KeysOf<T>() =>
        typeof(T).GetProperties(BindingFlags.Public | BindingFlags.Instance).ToDictionary(setting => JsonNamingPolicy.SnakeCaseLower.ConvertName(setting.Name));

    private static IEnumerable<ImmutableArray<string>> Rows(Dictionary<string, PropertyInfo> settings, object values) =>
        settings.Select(setting => ImmutableArray.Create(setting.Key, Convert.ToString(setting.Value.GetValue(values), CultureInfo.InvariantCulture) ?? ""));

    private static object? Read(InputRow row, Type type) =>
        type == typeof(Share) ? row.Parse<Share>("value", text => Share.TryParse(text.Replace(',', '.'), out var share) ? share : null, Scalars.ShareRemedy)
        : type == typeof(double) ? row.Parse<double>("value", text => Scalars.Number(text.Replace(',', '.')) is { } weight and >= 0 and <= LargestWeight ? weight : null, $"Write a number from 0 to {LargestWeight}.")
        : row.Parse("value", Scalars.Span, Scalars.DurationRemedy);
}
