using System.Reflection;
using System.Text.Json;
using Railtakt.Core.Input;
using Railtakt.Formats.Tables;

namespace Railtakt.Formats.NetworkFolder;

/// <summary>A network's own period and norms, under the names that scenarios use.</summary>
internal static class SettingsTable
{
    private const string Period = "period";

    private static readonly Dictionary<string, PropertyInfo> NormsByKey =
        typeof(Norms).GetProperties().ToDictionary(norm => JsonNamingPolicy.SnakeCaseLower.ConvertName(norm.Name));

    public static Table Of(Plan plan) => new(Layouts.Settings.Name, Layouts.Settings.Header,
        [[Period, plan.Period.ToString()], .. NormsByKey.Select(norm => ImmutableArray.Create(norm.Key, $"{norm.Value.GetValue(plan.Norms)}"))]);

    public static Plan Apply(IEnumerable<InputRow> rows, Plan plan)
    {
        var (norms, period, seen) = (plan.Norms with { }, plan.Period, new HashSet<string>());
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
            else if (key == Period)
            {
                period = row.Parse<Duration>("value", value => Scalars.Span(value) is { } length && Scalars.IsUsablePeriod(length) ? length : null, Scalars.PeriodRemedy) ?? period;
            }
            else if (!NormsByKey.TryGetValue(key, out var norm))
            {
                row.Reject($"no setting \"{text}\"", Suggestion.Among(text, [Period, .. NormsByKey.Keys]));
            }
            else if (ReadNorm(row, norm) is { } value)
            {
                norm.SetValue(norms, value);
            }
        }

        return plan with { Period = period, Norms = norms };
    }

    private static object? ReadNorm(InputRow row, PropertyInfo norm) => norm.PropertyType == typeof(Share)
        ? row.Parse<Share>("value", text => Share.TryParse(text.Replace(',', '.'), out var share) ? share : null, Scalars.ShareRemedy)
        : row.Parse("value", Scalars.Span, Scalars.DurationRemedy);
}
