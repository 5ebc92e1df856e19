using Railtakt.Core;
using Railtakt.Core.Input;
using Railtakt.Engine.Binding;
using Railtakt.Engine.Yaml;

namespace Railtakt.Engine.Scenarios;

/// <summary>Reads the table that a scenario names as its <c>demand</c>. A feed has none of its own.</summary>
internal sealed class DemandReading(Infrastructure infrastructure, BindingContext context)
{
    public const string Key = "demand";

    private const string Origin = "origin";
    private const string Destination = "destination";
    private const string Passengers = "passengers";
    private const double MostPassengers = 1e9;
    private const int MostNamed = 5;

    private readonly Dictionary<string, PointId?> _points = [];
    private readonly List<(string Name, SourceLocation Location)> _unknown = [];

    /// <exception cref="BadInputException">The table cannot be read, or names none of the network's pairs of stations.</exception>
    public List<Demand> Read(Node file)
    {
        var path = context.ExistingFile(file, Key);
        var problemsBefore = context.Problems.Count;
        var rows = context.Catalog.Tables.ReadTable(path, [Origin, Destination, Passengers], [], context.Notes);
        var read = rows.Select(row => (From: PointIn(row, Origin), To: PointIn(row, Destination), Count: PassengersIn(row))).ToList();
        var demand = read.Select(row => row is ({ } from, { } to, var count) ? new Demand(from, to, count) : null)
            .OfType<Demand>().ToList();
        if (!demand.Exists(pair => pair.Passengers > 0 && pair.Origin != pair.Destination) && context.Problems.Count == problemsBefore)
        {
            const string Message = "no row has passengers between two of the network's stations";
            throw _unknown is [var (name, location), ..]
                ? new BadInputException(location, $"no point \"{name}\", and {Message}", PointNames.Remedy(infrastructure, name))
                : new BadInputException(new(path), Message, $"Add some, or remove {Key} from the scenario.");
        }

        // A feed's network has only the stations that trains serve on its days.
        if (_unknown is [var first, ..])
        {
            var names = Cells.FirstOf(_unknown.ConvertAll(unknown => $"\"{unknown.Name}\""), MostNamed);
            var percent = Cells.Text(100 * (1 - (demand.Sum(pair => pair.Passengers) / read.Sum(row => row.Count))));
            context.Notes.Add($"{first.Location}: the network has no station {names}, so {percent}% of the demand is left out.");
        }

        return demand;
    }

    private string? TextIn(TableRow row, string column)
    {
        var text = row.Cells.FirstOrDefault(cell => cell.Column == column).Text;
        if (text is null)
        {
            context.Problems.Add(row.Location, $"{column} is empty", "Fill it in, or delete the row.");
        }

        return text;
    }

    private double PassengersIn(TableRow row)
    {
        var text = TextIn(row, Passengers);
        if (text is not null && Scalars.Number(text) is >= 0 and <= MostPassengers and var count)
        {
            return count;
        }

        if (text is not null)
        {
            context.Problems.Add(row.Location, $"{Passengers} cannot be \"{text}\"", "Write a number from 0 to 1e9.");
        }

        return 0;
    }

    private PointId? PointIn(TableRow row, string column) => TextIn(row, column) is not { } name ? null
        : _points.TryGetValue(name, out var known) ? known
        : _points[name] = Find(name, row.Location);

    private PointId? Find(string name, SourceLocation location)
    {
        var matches = PointNames.Matching(infrastructure, name);
        if (matches.Count == 0)
        {
            _unknown.Add((name, location));
        }
        else if (matches.Count > 1)
        {
            context.Problems.Add(location, $"{matches.Count} points are called \"{name}\"", PointNames.Remedy(infrastructure, name));
        }

        return matches is [var only] ? only.Id : default(PointId?);
    }
}
