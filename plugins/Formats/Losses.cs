namespace Railtakt.Formats;

/// <summary>The parts of a plan that not every format has room for.</summary>
[Flags]
internal enum Part
{
    None = 0,
    Tracks = 1,
    Lengths = 2,
    Platforms = 4,
    Coordinates = 8,
    LeastTimes = 16,
    Freight = 32,
    Demand = 64,
    Turnarounds = 128,
    Wishes = 256,
    Norms = 512,
    Rest = 1024,
    Feed = 2048,
    Boarding = 4096,
    All = (2 * Boarding) - 1,
}

/// <summary>Says what a plan has that a format cannot carry.</summary>
internal static class Losses
{
    public static IReadOnlyList<string> Of(Plan plan, Part carried, params IEnumerable<string> notes)
    {
        var (points, sections, calls) = (plan.Infrastructure.Points, plan.Infrastructure.Sections, plan.Trains.SelectMany(train => train.Calls));
        (Part Part, string Name, bool IsThere)[] parts =
        [
            (Part.Tracks, "track counts", sections.Any(section => section.Tracks != 2)),
            (Part.Lengths, "section lengths", sections.Any(section => section.LengthKm is not null)),
            (Part.Platforms, "platform counts", points.Any(point => point.Platforms is not null)),
            (Part.Coordinates, "coordinates", points.Any(point => point.Latitude is not null)),
            (Part.LeastTimes, "least running and stopping times", calls.Any(call => (call.MinRun ?? call.MinDwell) is not null)),
            (Part.Freight, "freight trains", plan.Trains.Any(train => train.IsFreight)),
            (Part.Demand, "demand", !plan.Demand.IsEmpty),
            (Part.Turnarounds, "turnarounds", !plan.Turnarounds.IsEmpty),
            (Part.Rest, "which trains go on as others", !VehicleLinks.Of(plan).Handovers.IsEmpty),
            (Part.Rest, "which trains run coupled", !VehicleLinks.Of(plan).CoupledRuns.IsEmpty),
            (Part.Wishes, "wishes and longest times", !plan.Wishes.IsEmpty || calls.Any(call => (call.MaxRun ?? call.MaxDwell) is not null)),
            (Part.Norms, "the operating rules", plan.Norms != new Norms()),
            (Part.Rest, "where trains may turn, shunt or be rerouted", points.Any(point => !point.CanTurn || point.HasSiding) || !plan.Passages.IsEmpty || sections.Any(section => !section.AllowsFreight)),
            (Part.Boarding, "boarding rules", calls.Any(HasBoardingRule)),
            (Part.Rest, "loops", points.Any(point => point.HasLoop is not null)),
            (Part.Rest, "transfer times", points.Any(point => point.MinTransfer is not null)),
            (Part.Rest, "junction headways", !plan.Junctions.IsEmpty),
            (Part.Rest, "lanes", plan.Trains.Any(train => train.Lane == Lane.Fast)),
            (Part.Rest, "that it is an ideal timetable, whose conflicts are not to be kept", plan.Timing == Timing.Ideal),
            (Part.Rest, "the planned train of each adjusted one", plan.Trains.Any(train => train.Original is not null)),
            (Part.Rest, "block sections", !plan.Blocks.IsEmpty),
            (Part.Rest, "your own columns", ColumnsOf(plan).SelectMany(own => own).Any(cell => !BoardingRules.IsRule(cell.Key))),
            (Part.Feed, "the rest of the feed that it was read from", plan.Feed is not null),
            (Part.None, "possessions", !plan.Possessions.IsEmpty),
        ];
        var lost = parts.Where(part => part.IsThere && (carried & part.Part) == 0).Select(part => part.Name).ToList();
        return [.. notes, .. lost.Count > 0 ? new[] { $"Not carried: {string.Join("; ", lost)}." } : []];
    }

    private static bool HasBoardingRule(Call call) =>
        call.Stops && call.Columns.Any(cell => BoardingRules.IsRule(cell.Key) && cell.Value.Length > 0);

    private static IEnumerable<Columns> ColumnsOf(Plan plan) => plan.Infrastructure.Points.Select(point => point.Columns)
        .Concat(plan.Infrastructure.Sections.Select(section => section.Columns))
        .Concat(plan.Trains.SelectMany(train => train.Calls.Select(call => call.Columns).Prepend(train.Columns)));
}
