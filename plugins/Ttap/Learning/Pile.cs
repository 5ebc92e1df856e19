using System.Runtime.CompilerServices;

namespace Railtakt.Ttap.Learning;

/// <summary>A list for the solver's inner loops: a struct, so that an array of them costs nothing until one is used.</summary>
internal struct Pile<T>
{
    private T[]? _items;

    public int Count { get; set; }

    public readonly Span<T> Items => _items.AsSpan(0, Count);

    public readonly ref T this[int index] => ref (_items ?? [])[index];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T item)
    {
        if (_items is null || Count == _items.Length)
        {
            Array.Resize(ref _items, Math.Max(4, 2 * Count));
        }

        _items[Count++] = item;
    }
}
