namespace Railtakt.Core.Periodic.Building;

/// <summary>Bounds on a time. Where the upper one is not the user's own, it gives way to the time step.</summary>
internal readonly record struct Bounds(Duration Least, Duration Most, bool IsStated)
{
    public (int Lower, int Upper) On(TimeGrid grid) => (grid.Up(Least), IsStated ? grid.Down(Most) : grid.Up(Most));
}

/// <summary>How long each run and stop may be, from the call's own limits or else its planned time and the step's options.</summary>
internal sealed class Ranges(Plan plan, DesignBrief brief)
{
    private readonly Availability _open = new(plan);

    public Bounds RunAfter(Train train, int position)
    {
        var (call, planned, extra) = (train.Calls[position + 1], train.RunAfter(position), _open.ExtraTime(train.SectionAfter(position)));
        var possible = plan.Norms.MinRunAfter(train, position) + extra;
        var least = Duration.Max(call.MaxRun is null || brief.KeepsRuns ? planned : call.MinRun ?? planned, possible);
        return brief.KeepsRuns ? new(least, least, IsStated: false) : new(least, (call.MaxRun + extra) ?? least + brief.Options.RunSlack, call.MaxRun is not null);
    }

    public Bounds DwellAt(Call call)
    {
        var least = call.MinDwell ?? Duration.Min(call.Dwell, Duration.Min(brief.Options.MinDwell ?? call.Dwell, call.MaxDwell ?? call.Dwell));
        return call.Stops ? new(least, call.MaxDwell ?? Duration.Max(call.Dwell, least + brief.Options.DwellSlack), call.MaxDwell is not null) : default;
    }

    public IEnumerable<Duration> All() => plan.Trains
        .SelectMany(train => Enumerable.Range(0, train.Calls.Length - 1).Select(position => RunAfter(train, position)).Concat(train.Calls[1..^1].Select(DwellAt)))
        .SelectMany(bounds => new[] { bounds.Least, bounds.Most });
}
