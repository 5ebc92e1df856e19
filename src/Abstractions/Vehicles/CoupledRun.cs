namespace Railtakt;

/// <summary>Sections in a row that two coupled trains run at the same times.</summary>
/// <param name="Stated">The coupling that it is, or is left of.</param>
/// <param name="Train">The one.</param>
/// <param name="First">The position at which that leaves.</param>
/// <param name="With">The other.</param>
/// <param name="WithFirst">Its position there.</param>
/// <param name="Sections">How many.</param>
internal sealed record CoupledRun(Coupling Stated, Train Train, int First, Train With, int WithFirst, int Sections)
{
    /// <summary>A coupling for just this run.</summary>
    public Coupling Coupling => Stated with
    {
        Train = Train.Id,
        With = With.Id,
        From = Train.Calls[First].Point,
        To = Train.Calls[First + Sections].Point,
    };

    /// <summary>Where a coupling holds: all its way, unless one of the trains has been edited.</summary>
    public static IEnumerable<CoupledRun> Of(Coupling stated, Train train, Train with, Duration period) =>
        from first in Departures(train, stated.From)
        from withFirst in Departures(with, stated.From)
        let common = new CoupledRun(stated, train, first, with, withFirst, 0).AlongCommonWay()
        from run in common.AtSameTimes(period)
        select run;

    private static IEnumerable<int> Departures(Train train, PointId point) =>
        Enumerable.Range(0, train.Calls.Length - 1).Where(position => train.Calls[position].Point == point);

    private CoupledRun AlongCommonWay()
    {
        var sections = 0;
        var most = Math.Min(Train.Calls.Length - First, With.Calls.Length - WithFirst) - 1;
        for (var step = 1; step <= most && Train.Calls[First + step].Point == With.Calls[WithFirst + step].Point; step++)
        {
            sections = Train.Calls[First + step].Point == Stated.To ? step : sections;
        }

        return this with { Sections = sections };
    }

    private IEnumerable<CoupledRun> AtSameTimes(Duration period)
    {
        var begins = 0;
        for (var step = 0; step <= Sections; step++)
        {
            if (step < Sections && AreTogether(First + step, WithFirst + step, period))
            {
                continue;
            }

            if (step > begins)
            {
                yield return this with { First = First + begins, WithFirst = WithFirst + begins, Sections = step - begins };
            }

            begins = step + 1;
        }
    }

    private bool AreTogether(int position, int withPosition, Duration period) =>
        (Train.Calls[position].Departure - With.Calls[withPosition].Departure).Modulo(period) == Duration.Zero
        && Train.RunAfter(position) == With.RunAfter(withPosition);
}
