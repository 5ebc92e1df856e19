namespace Railtakt.Core.Periodic.Search;

/// <summary>
/// Trains that strong prices bind together lock into place long before the rest, and can then move only jointly. This pairs
/// trains with their most strongly bound neighbours, then the pairs, and so on, differently each time.
/// </summary>
internal static class Clusters
{
    public static List<int[][]> Levels(Partition trains, IEnumerable<CostTerm> prices, Random random)
    {
        var (levels, parts) = (new List<int[][]>(), trains.Parts);
        var bonds = Merge(prices.Select(term => (trains.PartOf[term.From], trains.PartOf[term.To], Math.Pow(term.Scale * term.Shape.Spread, 2))), parts.Length);
        while (parts.Length > 2 && bonds.Any(bond => bond.Count > 0))
        {
            var (totals, order) = (Array.ConvertAll(bonds, bond => bond.Values.Sum()), Enumerable.Range(0, parts.Length).ToArray());
            var (merged, places) = (new List<int[]>(), new int?[parts.Length]);
            random.Shuffle(order);
            foreach (var part in order.Where(part => places[part] is null))
            {
                var (partner, strongest) = (part, 0.0);
                foreach (var (other, bond) in bonds[part])
                {
                    var strength = places[other] is null ? bond / Math.Sqrt(totals[other]) * (0.5 + random.NextDouble()) : 0;
                    (partner, strongest) = strength > strongest ? (other, strength) : (partner, strongest);
                }

                places[part] = places[partner] = merged.Count;
                merged.Add(partner == part ? parts[part] : [.. parts[part], .. parts[partner]]);
            }

            // Around a hub only one pair forms per level, and the levels would be as many as the trains.
            if (merged.Count > 0.9 * parts.Length)
            {
                break;
            }

            bonds = Merge(bonds.SelectMany((bond, part) => bond.Where(other => other.Key > part).Select(other => (places[part] ?? 0, places[other.Key] ?? 0, other.Value))), merged.Count);
            levels.Add(parts = [.. merged]);
        }

        return levels;
    }

    private static Dictionary<int, double>[] Merge(IEnumerable<(int One, int Other, double Strength)> bonds, int parts)
    {
        var merged = Enumerable.Range(0, parts).Select(_ => new Dictionary<int, double>()).ToArray();
        foreach (var (one, other, strength) in bonds.Where(bond => bond.One != bond.Other && bond.Strength > 0))
        {
            merged[one][other] = merged[other][one] = merged[one].GetValueOrDefault(other) + strength;
        }

        return merged;
    }
}
