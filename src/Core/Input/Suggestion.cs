namespace Railtakt.Core.Input;

/// <summary>Finds what the user probably meant.</summary>
public static class Suggestion
{
    private const int LongestCompared = 100;

    /// <summary>"Did you mean …?" with the nearest of the known words, or <paramref name="otherwise"/> if none is near.</summary>
    public static string For(string typed, IEnumerable<string> known, string otherwise) =>
        Nearest(typed, known) is { } nearest ? $"Did you mean \"{nearest}\"?" : otherwise;

    /// <summary>"Did you mean …?" with the nearest of a few known words, or else a list of them.</summary>
    public static string Among(string typed, IReadOnlyCollection<string> known) =>
        For(typed, known, known.Count == 0 ? "There are none to choose from." : $"Choose from {string.Join(", ", known)}.");

    /// <summary>The known word within a few typing mistakes, or else one that starts so; null if there is none.</summary>
    public static string? Nearest(string typed, IEnumerable<string> known)
    {
        if (typed.Length is 0 or > LongestCompared)
        {
            return null;
        }

        var (best, leastScore) = ((string?)null, int.MaxValue);
        foreach (var word in known.Where(word => word.Length <= LongestCompared))
        {
            var (whole, start) = Distances(typed.ToUpperInvariant(), word.ToUpperInvariant());
            var score = whole <= Math.Max(1, typed.Length / 3) ? 2 * whole
                : typed.Length >= 3 && start <= typed.Length / 4 ? (2 * start) + 3
                : int.MaxValue;
            if (score < leastScore || (score == leastScore && word.Length < best?.Length))
            {
                (best, leastScore) = (word, score);
            }
        }

        return best;
    }

    // Edit distance with swaps of neighbours: to the whole word, and to its nearest beginning.
    private static (int Whole, int Start) Distances(string typed, string word)
    {
        var (older, previous, row) = (new int[word.Length + 1], new int[word.Length + 1], Enumerable.Range(0, word.Length + 1).ToArray());
        for (var i = 1; i <= typed.Length; i++)
        {
            (older, previous, row) = (previous, row, older);
            row[0] = i;
            for (var j = 1; j <= word.Length; j++)
            {
                row[j] = Math.Min(Math.Min(previous[j], row[j - 1]) + 1, previous[j - 1] + (typed[i - 1] == word[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && typed[i - 1] == word[j - 2] && typed[i - 2] == word[j - 1])
                {
                    row[j] = Math.Min(row[j], older[j - 2] + 1);
                }
            }
        }

        return (row[^1], row.Min());
    }
}
