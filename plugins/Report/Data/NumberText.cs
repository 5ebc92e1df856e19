using System.Text;

namespace Railtakt.Report.Data;

/// <summary>Whole numbers with blanks between them. A day has hundreds of thousands, and a JSON node for each is too slow.</summary>
internal sealed class NumberText
{
    private readonly StringBuilder _text = new();

    public void Add(params ReadOnlySpan<int> numbers)
    {
        foreach (var number in numbers)
        {
            _text.Append(number).Append(' ');
        }
    }

    public override string ToString() => _text.ToString(0, Math.Max(_text.Length - 1, 0));
}
