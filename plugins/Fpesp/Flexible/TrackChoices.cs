using Railtakt.Core.Periodic;
using Railtakt.Core.Periodic.Building;
using Railtakt.Core.Rules;

namespace Railtakt.Fpesp.Flexible;

/// <summary>A train's time on a track, and the tracks that it may take.</summary>
internal sealed record TrackChoice(Standing Standing, Hold Hold, ImmutableArray<string> Tracks);

/// <summary>Who needs which of the <see cref="NamedTracks"/>. Where a point names its tracks, passing trains need one too.</summary>
internal static class TrackChoices
{
    public static List<TrackChoice> Of(TimetableNetwork network, IReadOnlyList<ClosedTracks> closures)
    {
        var (infrastructure, open) = (network.Plan.Infrastructure, new Availability(network.Plan));
        var closed = closures.SelectMany(closure => closure.Tracks.Select(track => (closure.At, track))).ToHashSet();
        return
        [
            .. from standing in Standing.All(network.Plan, point => NamedTracks.AreNamedAt(infrastructure[point]))
               let point = infrastructure[standing.Point]
               where point.Platforms is not null || open.IsPossessed(point.Id) || NamedTracks.NamesAt(point).Length > 0
               select new TrackChoice(standing, network.HoldOf(standing), [.. Allowed(standing, point)]),
        ];

        // A possession that does not say which platforms it leaves is taken to leave the first.
        IEnumerable<string> Allowed(Standing standing, Point point)
        {
            var names = NamedTracks.NamesAt(point) is [_, ..] known
                ? known
                : [.. Enumerable.Range(1, open.Platforms(point.Id) ?? 0).Select(number => $"{number}")];
            var (calls, withPlatform) = (new[] { standing.Begins, standing.Ends }.Select(at => network.CallOf(network.EventOf(at))).ToList(), point.Platforms ?? names.Length);
            var platforms = names.Take(withPlatform).Where(track => !closed.Contains((point.Id, track))).Take(open.Platforms(point.Id) ?? withPlatform);
            var usable = calls[0].Stops || standing.Begins == standing.Ends || standing.IsTurnaround ? platforms : platforms.Concat(names.Skip(withPlatform).Where(track => !closed.Contains((point.Id, track))));
            var wished = calls.Select(NamedTracks.WishedBy).Where(tracks => tracks.Length > 0).ToList();
            return wished.SelectMany(tracks => tracks).Except(names).FirstOrDefault() is { } unknown
                ? throw new BadInputException(SourceLocation.ThisStep, $"{standing.Begins.Train} asks for track \"{unknown}\" at {point.Id}, which has no such track", Core.Input.Suggestion.Among(unknown, names))
                : usable.Where(track => wished.TrueForAll(tracks => tracks.Contains(track)));
        }
    }

    /// <summary>A track for each choice at the given times, if first fit finds them. At each point, every stay is tried as the first.</summary>
    public static string[]? FirstFit(List<TrackChoice> choices, PeriodicProblem problem, int[] times)
    {
        var tracks = new string[choices.Count];
        var stays = choices.Select(choice => choice.Hold).Select((hold, place) =>
            new Stay(place, problem.Wrap(times[hold.Event] + hold.Offset), hold.Length + (hold.Activity is { } activity ? problem.Slack(problem.Activities[activity], times) : 0)));
        return stays.GroupBy(stay => choices[stay.Choice].Standing.Point).All(point => point.Any(first => Fits([.. point.OrderBy(stay => problem.Wrap(stay.Start - first.Start))]))) ? tracks : null;

        bool Fits(List<Stay> order)
        {
            foreach (var (rank, stay) in order.Index())
            {
                var taken = order.Take(rank).Where(other => problem.Wrap(stay.Start - other.Start) < other.Length || problem.Wrap(other.Start - stay.Start) < stay.Length).Select(other => tracks[other.Choice]);
                if (stay.Length > problem.Period || choices[stay.Choice].Tracks.Except(taken).FirstOrDefault() is not { } free)
                {
                    return false;
                }

                tracks[stay.Choice] = free;
            }

            return true;
        }
    }

    private sealed record Stay(int Choice, int Start, int Length);
}
