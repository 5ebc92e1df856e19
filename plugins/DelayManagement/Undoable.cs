namespace Railtakt.DelayManagement;

/// <summary>An array whose changes since the last <see cref="Keep"/> can be taken back.</summary>
internal sealed class Undoable<T>(IEnumerable<T> values)
    where T : struct
{
    private readonly T[] _values = [.. values];
    private readonly List<(int Index, T Value)> _earlier = [];

    public T this[int index]
    {
        get => _values[index];
        set
        {
            _earlier.Add((index, _values[index]));
            _values[index] = value;
        }
    }

    public T[] Copy() => [.. _values];

    public void Keep() => _earlier.Clear();

    public void Undo()
    {
        for (var change = _earlier.Count - 1; change >= 0; change--)
        {
            _values[_earlier[change].Index] = _earlier[change].Value;
        }

        _earlier.Clear();
    }
}
