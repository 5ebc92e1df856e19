using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Railtakt.Core.Periodic.Search;

/// <summary>
/// The vector loops, on rows with a cost for each shift within the period. A row is <see cref="Stride"/> long, which is what
/// lets them read and write whole blocks without checks. Processors with narrower vectors split these.
/// </summary>
internal static class Rows
{
    private const int Lanes = 16;
    private const int Block = 4 * Lanes;

    /// <summary>Room for the period twice, and for a block that begins at its very end.</summary>
    public static int Stride(int period) => ((2 * period) + (2 * Block) - 1) / Block * Block;

    /// <summary>The same time within the period, for one that is at most a period outside it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Near(int time, int period)
    {
        time += period & (time >> 31);
        return time - (period & ((period - 1 - time) >> 31));
    }

    /// <summary>Adds what each shift of a node costs through its pulls to nodes that stay, which are those without the mark.</summary>
    public static void AddPulls(Span<float> row, ReadOnlySpan<Pull> pulls, int time, int[] times, int[] marks, int mark, int period)
    {
        ref var sums = ref MemoryMarshal.GetReference(row);
        for (nuint at = 0; at < (nuint)period; at += Block)
        {
            var (a, b, c, d) = (Load(ref sums, at), Load(ref sums, at + Lanes), Load(ref sums, at + (2 * Lanes)), Load(ref sums, at + (3 * Lanes)));
            foreach (ref readonly var pull in pulls)
            {
                if (marks[pull.Other] != mark)
                {
                    ref var slice = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(pull.Table), at + (nuint)Near(time - times[pull.Other] + pull.Offset, period));
                    var scale = Vector512.Create(pull.Scale);
                    a = Vector512.MultiplyAddEstimate(Load(ref slice, 0), scale, a);
                    b = Vector512.MultiplyAddEstimate(Load(ref slice, Lanes), scale, b);
                    c = Vector512.MultiplyAddEstimate(Load(ref slice, 2 * Lanes), scale, c);
                    d = Vector512.MultiplyAddEstimate(Load(ref slice, 3 * Lanes), scale, d);
                }
            }

            Store(ref sums, at, a, b, c, d);
        }
    }

    public static void Clear(Span<float> row, int period)
    {
        for (nuint at = 0; at < (nuint)period; at += Block)
        {
            Store(ref MemoryMarshal.GetReference(row), at, default, default, default, default);
        }
    }

    /// <summary>Repeats the period behind itself.</summary>
    public static void Repeat(Span<float> row, int period)
    {
        ref var start = ref MemoryMarshal.GetReference(row);
        for (nuint at = 0; at < (nuint)period; at += Block)
        {
            Store(ref start, at + (nuint)period, Load(ref start, at), Load(ref start, at + Lanes), Load(ref start, at + (2 * Lanes)), Load(ref start, at + (3 * Lanes)));
        }
    }

    /// <summary>The min-plus product: parent[i] += the least child[i + first + j] + costs[j], for a repeated child.</summary>
    public static void AddLeast(Span<float> parent, ReadOnlySpan<float> child, int first, ReadOnlySpan<float> costs, int period)
    {
        ref var sums = ref MemoryMarshal.GetReference(parent);
        for (nuint at = 0; at < (nuint)period; at += Block)
        {
            var a = Vector512.Create(float.PositiveInfinity);
            var (b, c, d, from) = (a, a, a, first);
            foreach (var each in costs)
            {
                ref var slice = ref Unsafe.Add(ref MemoryMarshal.GetReference(child), at + (nuint)from);
                var cost = Vector512.Create(each);
                a = Vector512.MinNative(a, Load(ref slice, 0) + cost);
                b = Vector512.MinNative(b, Load(ref slice, Lanes) + cost);
                c = Vector512.MinNative(c, Load(ref slice, 2 * Lanes) + cost);
                d = Vector512.MinNative(d, Load(ref slice, 3 * Lanes) + cost);
                from = Near(from + 1, period);
            }

            Store(ref sums, at, a + Load(ref sums, at), b + Load(ref sums, at + Lanes), c + Load(ref sums, at + (2 * Lanes)), d + Load(ref sums, at + (3 * Lanes)));
        }
    }

    /// <summary>Makes each row[i] the least row[i + j] + slope × j for j below the length, by doubling, in a repeated row.</summary>
    public static void Slide(Span<float> row, int length, float slope, int period)
    {
        ref var start = ref MemoryMarshal.GetReference(row);
        for (var covered = 1; covered < length;)
        {
            var step = Math.Min(covered, length - covered);
            var cost = Vector512.Create(slope * step);
            covered += step;
            for (nuint at = 0; at < (nuint)(period + length - covered); at += Lanes)
            {
                Vector512.MinNative(Load(ref start, at), Load(ref start, at + (nuint)step) + cost).StoreUnsafe(ref start, at);
            }
        }

        Repeat(row, period);
    }

    /// <summary>Where row[i] + temperature × noise[i] is least. The first wins a tie, so that nothing moves without a reason.</summary>
    public static int Pick(Span<float> row, ReadOnlySpan<float> noise, float temperature, int period)
    {
        row.Slice(period, Lanes).Fill(float.PositiveInfinity);
        var (least, heat) = (Vector512.Create(float.PositiveInfinity), Vector512.Create(temperature));
        for (var at = 0; at < period; at += Lanes)
        {
            var noisy = Vector512.MultiplyAddEstimate(Vector512.Create(noise[at..]), heat, Vector512.Create<float>(row[at..]));
            noisy.CopyTo(row[at..]);
            least = Vector512.MinNative(least, noisy);
        }

        var half = Vector256.MinNative(least.GetLower(), least.GetUpper());
        var quarter = Vector128.MinNative(half.GetLower(), half.GetUpper());
        var best = float.MinNative(float.MinNative(quarter[0], quarter[1]), float.MinNative(quarter[2], quarter[3]));
        return Math.Max(MemoryMarshal.Cast<float, int>(row[..period]).IndexOf(BitConverter.SingleToInt32Bits(best)), 0);
    }

    /// <summary>Adds a cost to so many shifts from the first, around the period.</summary>
    public static void AddRange(Span<float> row, int first, int length, float cost, int period)
    {
        length = Math.Min(length, period);
        var beforeEnd = Math.Min(length, period - first);
        AddTo(row.Slice(first, beforeEnd), cost);
        AddTo(row[..(length - beforeEnd)], cost);
    }

    private static void AddTo(Span<float> values, float cost)
    {
        var vectors = MemoryMarshal.Cast<float, Vector256<float>>(values);
        foreach (ref var vector in vectors)
        {
            vector += Vector256.Create(cost);
        }

        foreach (ref var value in values[(vectors.Length * Vector256<float>.Count)..])
        {
            value += cost;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<float> Load(ref float start, nuint at) => Vector512.LoadUnsafe(ref start, at);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(ref float start, nuint at, Vector512<float> a, Vector512<float> b, Vector512<float> c, Vector512<float> d)
    {
        a.StoreUnsafe(ref start, at);
        b.StoreUnsafe(ref start, at + Lanes);
        c.StoreUnsafe(ref start, at + (2 * Lanes));
        d.StoreUnsafe(ref start, at + (3 * Lanes));
    }
}
