using System.Globalization;
using System.Text.RegularExpressions;

namespace Railtakt.ConflictResolver.Enrichment;

/// <summary>The encoding of section 5.3.3, such as <c>01tf2t</c>.</summary>
internal sealed partial record EnrichmentCode(ImmutableArray<IEnrichmentRule> Rules, bool WarmStarts)
{
    public static EnrichmentCode? Parse(string text)
    {
        if (Pattern().Match(text.ToLowerInvariant()) is not { Success: true, Groups: var parts })
        {
            return null;
        }

        IEnrichmentRule?[] rules =
        [
            Depth(1) is { } earlier ? new EarlierConflicts(earlier) : null, Depth(2) is { } neighbours ? new Neighbours(neighbours) : null,
            parts[3].Value == "t" ? new Interrelated() : null, parts[4].Value == "t" ? new SingleTrack() : null, Depth(5) is { } trips ? new Trips(trips) : null,
        ];
        return new([.. rules.OfType<IEnrichmentRule>()], parts[6].Value == "t");

        DepthOptions? Depth(int part) => int.Parse(parts[part].Value, CultureInfo.InvariantCulture) is var depth and > 0 ? new() { Depth = depth } : null;
    }

    [GeneratedRegex("^([0-9])([0-9])([tf])([tf])([0-9]{1,3})([tf])$")]
    private static partial Regex Pattern();
}
