using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Building;

/// <summary>Carries a timetable over to a layout with other trains or choices. It may have faults there.</summary>
internal static class Transplant
{
    public static Schedule Of(Layout earlier, Schedule schedule, Layout layout)
    {
        var numbers = earlier.Stretches.Index().ToDictionary(stretch => stretch.Item.Id, stretch => stretch.Index);
        var sources = layout.Stretches.Select(SourceOf).ToList();
        var carried = Schedule.Preferred(layout.Network);
        foreach (var (service, source) in sources.Index().Where(pair => pair.Item >= 0))
        {
            foreach (var (leg, before) in layout.Network.Services[service].Legs.Zip(earlier.Network.Services[source].Legs))
            {
                carried.Delays[leg.Departure.Id.Number] = schedule.DelayOf(before.Departure.Id);
                carried.Delays[leg.Arrival.Id.Number] = schedule.DelayOf(before.Arrival.Id);
            }
        }

        // In a period, two trains may turn into each other after several waits, which share a key and come in order.
        var answers = earlier.Keys.Zip(schedule.Answers).GroupBy(answer => answer.First, answer => answer.Second)
            .ToDictionary(same => same.Key, same => new Queue<bool>(same));
        foreach (var (index, key) in layout.Keys.Index().Where(key => sources[key.Item.Service] >= 0))
        {
            var before = key with { Service = sources[key.Service], Partner = key.Partner < 0 ? key.Partner : sources[key.Partner] };
            carried.Answers[index] = answers.TryGetValue(before, out var same) && same.TryDequeue(out var answer)
                ? answer
                : key.Kind == ChoiceKind.Missed || (carried.Answers[index] && key.Partner < 0);
        }

        return carried;

        // A diversion that is tried again must not begin as given up.
        int SourceOf(Stretch stretch) => numbers.TryGetValue(stretch.Id, out var number) && AreAlike(stretch, earlier.Stretches[number])
            && !earlier.Network.Services[number].Legs.Any(schedule.LosesDiversion) ? number : -1;
    }

    private static bool AreAlike(Stretch one, Stretch other) => (one.First, one.Last) == (other.First, other.Last)
        && one.TurningPoints.SequenceEqual(other.TurningPoints)
        && (one.Planned.Calls == other.Planned.Calls || one.Planned.Calls.SequenceEqual(other.Planned.Calls));
}
