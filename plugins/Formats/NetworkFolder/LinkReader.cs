using Railtakt.Formats.Tables;

namespace Railtakt.Formats.NetworkFolder;

/// <summary>Reads which trains go on as others, and which run coupled.</summary>
internal sealed class LinkReader(Plan plan, TrainReader trains, InfrastructureReader infrastructure)
{
    private readonly Dictionary<TrainId, Train> _trains = plan.Trains.ToDictionary(train => train.Id);
    private readonly HashSet<TrainId> _turning = [.. plan.Turnarounds.Select(turn => turn.Arriving)];
    private readonly HashSet<TrainId> _turned = [.. plan.Turnarounds.Select(turn => turn.Departing)];
    private readonly Dictionary<(TrainId, TrainId), int> _lines = [];

    public Continuation? ReadContinuation(InputRow row)
    {
        var (minTime, atPlatform) = (row.Seconds("min_time"), row.Flag("at_platform"));
        if ((TrainIn(row, "arriving"), TrainIn(row, "departing")) is not ({ } arriving, { } departing))
        {
            return null;
        }

        var cannot = $"{arriving.Id} cannot go on as {departing.Id}";
        var (ends, starts) = (arriving.Calls[^1].Point, departing.Calls[0].Point);
        if (ends != starts)
        {
            row.Reject($"{cannot}: the one ends at {ends} and the other starts at {starts}", $"Name a train that starts at {ends}.");
        }
        else if (_turning.Contains(arriving.Id) || _turned.Contains(departing.Id))
        {
            row.Reject($"{cannot}: one of them has a turnaround there", $"Delete this row, or that in {Layouts.Turnarounds.FileName}.");
        }
        else if (!_lines.TryAdd((arriving.Id, departing.Id), row.Line))
        {
            row.Reject($"line {_lines[(arriving.Id, departing.Id)]} already has these two trains", "Delete one of the rows.");
        }

        return new(arriving.Id, departing.Id) { MinTime = minTime, AtPlatform = atPlatform ?? true, Columns = row.OwnColumns };
    }

    public Coupling? ReadCoupling(InputRow row)
    {
        var (from, to) = (infrastructure.PointIn(row, "from"), infrastructure.PointIn(row, "to"));
        if ((TrainIn(row, "train"), TrainIn(row, "with"), from, to) is not ({ } train, { } with, { } first, { } last))
        {
            return null;
        }

        var coupling = new Coupling(train.Id, with.Id, first, last) { Columns = row.OwnColumns };
        if (train.Id == with.Id)
        {
            row.Reject($"{train.Id} cannot be coupled with itself", "Name the other portion under with.");
        }
        else if (!CoupledRun.Of(coupling, train, with, plan.Period).Any(run => (run.Coupling.From, run.Coupling.To) == (first, last)))
        {
            row.Reject(
                $"{train.Id} and {with.Id} do not have the same way and times from {first} to {last}",
                $"Make them the same in {Layouts.Timetable.FileName}, or correct or delete this row.");
        }

        return coupling;
    }

    private Train? TrainIn(InputRow row, string column)
    {
        var train = trains.TrainIn(row, column) is { } id ? _trains.GetValueOrDefault(id) : null;
        if (train is { IsFreight: true })
        {
            row.Reject($"{train.Id} is a freight train, which may be rerouted by itself", "Delete this row.");
        }

        return train is { IsFreight: false, Calls.Length: > 1 } ? train : null;
    }
}
