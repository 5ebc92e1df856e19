namespace Railtakt.Core.Periodic.Search;

/// <summary>A value for each time difference within the period. It is stored repeated, so that any rotation of it is one slice.</summary>
internal sealed class Shape
{
    /// <summary>Tabulates a function from 0 up to the period.</summary>
    public Shape(int period, Func<int, double> value)
    {
        var values = Enumerable.Range(0, period).Select(difference => (float)value(difference)).ToArray();
        Spread = values.Max() - values.Min();
        (Forward, Backward) = (new float[Rows.Stride(period)], new float[Rows.Stride(period)]);
        for (var i = 0; i < Forward.Length; i++)
        {
            (Forward[i], Backward[i]) = (values[i % period], values[(period - (i % period)) % period]);
        }
    }

    internal double Spread { get; }

    internal float[] Forward { get; }

    internal float[] Backward { get; }
}

/// <summary>A price on the time between two events: the scale times the shape's value for that time less the offset.</summary>
/// <param name="From">The first event.</param>
/// <param name="To">The second event.</param>
/// <param name="Shape">The shape.</param>
/// <param name="Offset">The time at which the shape begins.</param>
/// <param name="Scale">Its factor.</param>
internal readonly record struct CostTerm(int From, int To, Shape Shape, int Offset, double Scale);
