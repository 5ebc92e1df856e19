using Railtakt.Core;
using Railtakt.Dispatching;

namespace Railtakt.DelayManagement.Results;

/// <summary>The late trains that run into a possession which they were planned to miss. The day's times do not allow for it.</summary>
internal sealed class WorksMet
{
    private const string TableName = "works-met";
    private const int MostNamed = 5;

    private readonly Plan _plan;
    private readonly List<Meeting> _meetings = [];

    public WorksMet(Plan plan, Disposition day)
    {
        _plan = plan;
        var open = new Availability(plan);
        foreach (var (planned, actual) in HasTimedWorks ? day.Planned.Zip(day.Actual) : [])
        {
            var meetings = Enumerable.Range(0, actual.Calls.Length).SelectMany(position => Meetings(open, planned, actual, position));
            _meetings.AddRange(meetings.DistinctBy(meeting => meeting.Work));
        }
    }

    private bool HasTimedWorks => _plan.Possessions.Any(possession => possession.During is not null);

    public IEnumerable<string> Notes()
    {
        if (_meetings.FindAll(meeting => meeting.IsClosure) is [_, ..] closed)
        {
            var named = closed.ConvertAll(meeting => $"{meeting.Train} at {meeting.Place}, {_plan.Text(meeting.Time)}");
            var first = Cells.FirstOf(named, MostNamed, "; ");
            yield return $"The day cannot be run as it stands: late trains meet a closure. They are {first}. "
                + $"Hold or turn them, or begin the works later; {TableName}.csv lists them.";
        }

        if (Trains(isClosure: false) > 0)
        {
            yield return "Late trains meet fewer tracks or platforms, or a speed restriction, that they were planned to miss. "
                + $"Their times do not allow for it; {TableName}.csv lists them.";
        }
    }

    public IEnumerable<Figure> Figures() =>
        HasTimedWorks ? [new("trains_meeting_closures", Trains(isClosure: true), "late trains meet a closure")] : [];

    public IEnumerable<Table> Tables()
    {
        var rows =
            from meeting in _meetings
            orderby meeting.Time
            select Cells.Row(meeting.Train, meeting.Place, _plan.Text(meeting.Time), meeting.Delay.Seconds, meeting.Work);
        var table = new Table(TableName, ["train", "place", "time", "delay_s", "cause"], [.. rows]);
        return _meetings.Count > 0 ? [table with { Title = "Late trains that meet works" }] : [];
    }

    private static IEnumerable<Meeting> Meetings(Availability open, Train planned, Train actual, int position)
    {
        var (due, call) = (planned.Calls[position], actual.Calls[position]);
        foreach (var work in call.Stops ? open.At(call.Point) : [])
        {
            if (StandsIn(work, call) && !StandsIn(work, due))
            {
                yield return new(actual.Id, call.Point.Value, call.Arrival, call.Arrival - due.Arrival, work);
            }
        }

        foreach (var (work, _) in position < actual.Calls.Length - 1 ? open.On(actual.SectionAfter(position)) : [])
        {
            if (RunsIn(work, actual) && !RunsIn(work, planned))
            {
                yield return new(actual.Id, $"{actual.SectionAfter(position)}", call.Departure, call.Departure - due.Departure, work);
            }
        }

        static bool StandsIn(Possession work, Call stop) => work.Binds(stop.Arrival, stop.Arrival + Duration.Max(stop.Dwell, new(1)));

        bool RunsIn(Possession work, Train train) => work.Binds(train.Calls[position].Departure, train.Calls[position + 1].Arrival);
    }

    private int Trains(bool isClosure) =>
        _meetings.Where(meeting => meeting.IsClosure == isClosure).DistinctBy(meeting => meeting.Train).Count();

    private sealed record Meeting(TrainId Train, string Place, Instant Time, Duration Delay, Possession Work)
    {
        public bool IsClosure => Work is SectionPossession { OpenTracks: 0 } or StationPossession { OpenPlatforms: 0 };
    }
}
