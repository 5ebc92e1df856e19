using Railtakt.Core.Dated;
using Railtakt.Core.Input;
using Railtakt.Engine.Binding;
using Railtakt.Engine.Plugins;
using Railtakt.Engine.Yaml;

namespace Railtakt.Engine.Scenarios;

/// <summary>Hands a path to the format that recognises it.</summary>
internal static class NetworkReading
{
    public const string Key = "network";
    public const string PathKey = "path";

    private const string Period = "period";
    private const string Tracks = "tracks";

    public static ExtensionInfo? FormatOf(string path, Catalog catalog)
    {
        try
        {
            return Readable(catalog).FirstOrDefault(format => format.CreateWithDefaults() is IReadableFormat readable && readable.Recognises(path));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException(new(path), $"cannot be read: {error.Message.TrimEnd('.')}", "Name a file that you may read.");
        }
    }

    public static IEnumerable<ExtensionInfo> Readable(Catalog catalog) => catalog.OfKind(typeof(IFormat)).Where(format => format.CreateWithDefaults() is IReadableFormat);

    /// <summary>Reads a scenario's network: a path, alone or with its format's options. Null if those are faulty.</summary>
    public static ReadResult? Read(Mapping root, string folder, BindingContext context, DayBinding days)
    {
        var options = root[Key] as Mapping ?? new(root.Location, []);
        var named = (root[Key] is Mapping ? options[PathKey] : root[Key])
            ?? throw new BadInputException(options.Location, $"{(root[Key] is null ? Key : PathKey)} is missing", $"Write \"{Key}:\" with a path, relative to this file.");
        var path = BindingContext.PathIn(folder, named, Key);
        var format = !Path.Exists(path) ? throw TextFile.NotFound(named.Location, path, folder.Length == 0 ? null : BindingContext.RelativePaths) : FormatOf(path, context.Catalog) ?? throw Unknown(path, named.Location, context.Catalog);

        // A format that finds the period itself must look for the scenario's.
        if (root[Period] is { } period && OptionInfo.Of(format.OptionsType).Any(option => option.Key == Period))
        {
            options = options[Period] is { } second ? throw new BadInputException(second.Location, "the scenario has a period too", "Keep one of the two.") : options.With(Period, period);
        }

        var reader = new Binder(context, Plan.Empty).Make(format, options, [PathKey, .. DayBinding.Keys]) as IReadableFormat;
        var tracks = options[Tracks] is { } stated ? TracksNamed(stated, reader, folder) : null;
        if (reader is IDatedFormat byDates)
        {
            return byDates.Read(path, days.Request, tracks);
        }

        var network = reader?.Read(path);
        if (network is { Plan: { Dates: { } dates } plan })
        {
            days.RequireDaysOf(plan, dates);
        }

        return network;
    }

    private static NamedTracks TracksNamed(Node named, IReadableFormat? network, string folder)
    {
        if (network is not (null or IDatedFormat))
        {
            throw new BadInputException(named.Location, "this network has tracks of its own", "Remove tracks; it is for GTFS and railML.");
        }

        var path = BindingContext.PathIn(folder, named, Tracks);
        return Path.Exists(path) ? new(path, named.Location) : throw TextFile.NotFound(named.Location, path, BindingContext.RelativePaths);
    }

    private static BadInputException Unknown(string path, SourceLocation namedAt, Catalog catalog) => new(
        namedAt,
        $"\"{path}\" is not a network in a known format",
        Path.GetExtension(path).ToUpperInvariant() is ".XLS" or ".ODS" or ".XLSB" or ".XLSX" ? "Save it as .xlsx, without a password."
        : $"Name a folder with points.csv, sections.csv, trains.csv and timetable.csv. The formats are {string.Join(", ", Readable(catalog).Select(format => format.Name))}.");
}
