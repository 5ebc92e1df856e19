using Railtakt.Core.Input;

namespace Railtakt.Studies.Running;

/// <summary>A share of a study. Shard n of n is shard 0, so schedulers may count either way.</summary>
internal readonly record struct Shard(int Index, int Count)
{
    public static Shard? Parse(string text) => text.Split('/').Select(Scalars.WholeNumber).ToList() is [>= 0 and var index, > 0 and var count] && index <= count ? new(index % count, count) : null;

    public bool Has(int place) => place % Count == Index;
}
