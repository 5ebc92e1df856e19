// A feedback rule for pot: while trains are cancelled, allow twice the shift.
class WiderShifts : IProfitFeedback
{
    public IEnumerable<ProfitStructure> Revise(Plan ideal, ImmutableArray<FittingTrial> rounds)
    {
        var last = rounds[^1];
        if (last.Timetable.Trains.Length < ideal.Trains.Length)
        {
            yield return last.Structure with { MaxShift = last.Structure.MaxShift * 2 };
        }
    }
}
