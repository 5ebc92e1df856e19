using Railtakt.Core.Input;

namespace Railtakt.Formats.Tables;

/// <summary>Keeps a spreadsheet from running text as a formula, with a leading apostrophe that reading takes off again.</summary>
internal static class FormulaGuard
{
    public static string Add(string text) => LooksLikeFormula(text) ? "'" + text : text;

    public static string Remove(string text) => text.StartsWith('\'') && LooksLikeFormula(text[1..]) ? text[1..] : text;

    // Apostrophes of the user's own are skipped, so that they too survive the round trip.
    private static bool LooksLikeFormula(string text) =>
        text.AsSpan().TrimStart('\'') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] && Scalars.Number(text) is null;
}
