// Vehicles stay on their own line.
class SameLine : ITurnaroundStrategy
{
    public IEnumerable<Turnaround> Pair(TurningTrains trains)
    {
        var free = trains.Departing.ToList();
        foreach (var arriving in trains.Arriving)
        {
            if (free.Where(train => train.Line == arriving.Line).MinBy(train => trains.Wait(arriving, train)) is { } departing)
            {
                free.Remove(departing);
                yield return new(arriving.Id, departing.Id, Shunted: trains.Point.HasSiding);
            }
        }
    }
}
