using System.Runtime.CompilerServices;

namespace Railtakt.Ttap.Learning;

/// <summary>
/// The literals that hold, in the order in which they came to. Variable v has the literals 2v and 2v + 1, each the other's opposite.
/// </summary>
internal sealed class Assignment
{
    /// <summary>The literal that always holds.</summary>
    public const int Truth = 0;

    private sbyte[] _values = new sbyte[64];
    private Origin[] _origins = new Origin[32];
    private Pile<int> _trail;
    private Pile<int> _levelStarts;

    public Assignment() => Set(NewLiteral(), Reason.None);

    public int Variables { get; private set; }

    /// <summary>How many decisions are in force.</summary>
    public int Level => _levelStarts.Count;

    public int Count => _trail.Count;

    /// <summary>The steps that all parts of the solver have taken.</summary>
    public long Ticks { get; set; }

    public int this[int position] => _trail[position];

    public int NewLiteral()
    {
        if (Variables == _origins.Length)
        {
            Array.Resize(ref _origins, 2 * Variables);
            Array.Resize(ref _values, 4 * Variables);
        }

        return 2 * Variables++;
    }

    public bool IsTrue(int literal) => _values[literal] > 0;

    public bool IsFalse(int literal) => _values[literal] < 0;

    public bool IsOpen(int literal) => _values[literal] == 0;

    public ref readonly Origin OriginOf(int literal) => ref _origins[literal >> 1];

    /// <summary>The position of the first literal after a level.</summary>
    public int EndOf(int level) => _levelStarts[level];

    public void Decide(int literal)
    {
        _levelStarts.Add(_trail.Count);
        Set(literal, Reason.None);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int literal, Reason reason)
    {
        _values[literal] = 1;
        _values[literal ^ 1] = -1;
        _origins[literal >> 1] = new(Level, _trail.Count, reason);
        _trail.Add(literal);
    }

    public void BackTo(int level)
    {
        foreach (var literal in _trail.Items[EndOf(level)..])
        {
            _values[literal] = _values[literal ^ 1] = 0;
        }

        _trail.Count = EndOf(level);
        _levelStarts.Count = level;
    }

    public readonly record struct Origin(int Level, int Position, Reason Reason);
}

/// <summary>Why a literal holds.</summary>
/// <param name="Literals">Because those of them that were false before it are.</param>
/// <param name="Push">Or else because of this push of the <see cref="Timing"/> and those behind it.</param>
internal readonly record struct Reason(int[]? Literals, int Push = Timing.Unpushed)
{
    public static Reason None => new(null);

    public bool IsNone => Literals is null && Push == Timing.Unpushed;
}
