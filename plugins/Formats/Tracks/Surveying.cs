using System.Globalization;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text.Json;
using Railtakt.Core;
using Railtakt.Core.Tracks;
using Railtakt.Formats.Daily;
using Railtakt.Formats.Maps;

namespace Railtakt.Formats.Tracks;

/// <summary>Builds a railway from what a map and shapes show, and gives the runs that were traced their ways.</summary>
internal sealed class Surveying(Railway railway, Plane plane, MapSource? map)
{
    private const string CrossoversColumn = "crossovers_km";
    private const int MostNamed = 8;

    /// <param name="runs">Those to trace.</param>
    /// <param name="termini">The stations at which trips start or end.</param>
    /// <returns>Notes on what the map lacks.</returns>
    /// <exception cref="BadInputException">It has no way for any run.</exception>
    public List<string> Apply(List<Run> runs, HashSet<int> termini)
    {
        var survey = map is null ? Surveyor.Of(runs, railway.Points, plane, null) : Cached(runs, map);
        if (map is not null && runs.Count > 0 && !survey.Sections.Exists(section => section.Source == Sources.Map))
        {
            throw NotCovered(map, survey, runs);
        }

        List<int> stations = [.. survey.Points.Select(point => point.Station).OfType<int>()];
        var numbers = survey.Points.ConvertAll(point =>
            point.Station is { } station ? Fitted(station, point, termini) : Added(point, stations));
        foreach (var section in survey.Sections)
        {
            var crossovers = string.Join(' ', section.CrossoversKm.Select(km => km.ToString(CultureInfo.InvariantCulture)));
            var (from, to) = (numbers[section.From], numbers[section.To]);
            var known = railway.Find(from, to);
            railway.Set(from, to, new(railway.Points[from].Id, railway.Points[to].Id)
            {
                Tracks = known?.Tracks ?? section.Tracks ?? 2,
                LengthKm = section.Km,
                Columns = CallColumns.Of(
                    (TrackColumns.Source, section.Source),
                    (CrossoversColumn, section.Source == Sources.Map ? crossovers : null),
                    (TrackColumns.Geometry, section.Geometry)),
            });
        }

        foreach (var (run, way) in runs.Zip(survey.Ways))
        {
            run.Way = way?.ConvertAll(point => numbers[point]);
            var isFromMap = run.Way is [var first, var second, ..] && railway.Find(first, second)?.IsFromMap() == true;
            run.Doubt = isFromMap ? TrackColumns.Shortest : TrackColumns.Drawn;
        }

        return map is null ? [] : [.. Gaps(map, survey, runs)];
    }

    private Survey Cached(List<Run> runs, MapSource source)
    {
        var hash = new XxHash128();
        var places = railway.Points.SelectMany(point => new[] { point.Latitude ?? double.NaN, point.Longitude ?? double.NaN });
        hash.Append(MemoryMarshal.AsBytes<double>([.. places]));
        foreach (var run in runs)
        {
            hash.Append(MemoryMarshal.AsBytes<int>([run.From, run.To, run.Seconds]));
            hash.Append(MemoryMarshal.AsBytes((run.Shape?.Corners ?? []).AsSpan()));
        }

        return MapCache.GetOrMake(
            $"survey {source.Hash} {hash.GetCurrentHashAsUInt128()}",
            () => Surveyor.Of(runs, railway.Points, plane, source.Read()),
            (survey, writer) => writer.Write(JsonSerializer.Serialize(survey)),
            reader => JsonSerializer.Deserialize<Survey>(reader.ReadString()) ?? throw new InvalidDataException());
    }

    // Either count of platforms may miss some, and trains that end at a station evidently can.
    private int Fitted(int station, SurveyedPoint found, HashSet<int> termini)
    {
        var point = railway.Points[station];
        railway.Points[station] = point with
        {
            Platforms = new[] { point.Platforms, found.Platforms }.Max(),
            CanTurn = point.CanTurn && (found.CanTurn || termini.Contains(station)),
            HasLoop = point.HasLoop ?? found.HasLoop,
            HasSiding = point.HasSiding || found.HasSiding,
        };
        return station;
    }

    private int Added(SurveyedPoint found, List<int> stations)
    {
        var place = new Point("") { Latitude = found.Latitude, Longitude = found.Longitude };
        var nearest = stations.MinBy(station => Geography.Km(railway.Points[station], place) ?? double.MaxValue);
        return railway.AddPoint(found.Kind, nearest, found.Latitude, found.Longitude);
    }

    private IEnumerable<string> Gaps(MapSource source, Survey survey, List<Run> runs)
    {
        const string Instead = "Their trains take their shapes, or a guessed way.";
        if (survey.FarStations.ConvertAll(station => railway.Points[station].Label) is [_, ..] far)
        {
            yield return $"Stops without a track of {source.Path} within {Berths.FarthestMetres} m ({far.Count}): "
                + $"{Cells.FirstOf(far, MostNamed)}. {Instead} The map covers {survey.Extent}; check that and their coordinates.";
        }

        var names = survey.RunsWithoutWay.Select(run => $"{railway.Points[runs[run].From].Label} - {railway.Points[runs[run].To].Label}");
        if (names.Distinct().ToList() is [_, ..] without)
        {
            yield return $"Runs for which {source.Path} has no way that their time allows ({without.Count}): "
                + $"{Cells.FirstOf(without, MostNamed)}. {Instead} The map may have a gap there.";
        }
    }

    private BadInputException NotCovered(MapSource source, Survey survey, List<Run> runs)
    {
        var stops = runs.SelectMany(run => new[] { run.From, run.To }).Distinct().Select(station => railway.Points[station]);
        var places = stops.Where(stop => plane.Of(stop) is not null).Select(stop => (stop.Latitude ?? 0, stop.Longitude ?? 0)).ToList();
        var where = places.Count == 0 ? "have no coordinates" : $"lie at {Geography.Extent(places)}";
        if (survey.RunsWithoutWay is [var first, ..])
        {
            var example = $"{railway.Points[runs[first].From].Label} - {railway.Points[runs[first].To].Label}";
            var cause = $"the map has no way that its time allows for any run, such as {example}";
            return new(new(source.Path), cause, "Check that its tracks are joined, their maxspeed, and the timetable's times.");
        }

        var message = $"the map has a way for none of the trains: its tracks lie at {survey.Extent}, and their stops {where}";
        return new(new(source.Path), message, "Use an extract of the timetable's region, and check the stops' latitudes and longitudes.");
    }
}
