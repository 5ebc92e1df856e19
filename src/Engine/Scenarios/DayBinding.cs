using Railtakt.Core.Dated;
using Railtakt.Core.Input;
using Railtakt.Engine.Binding;
using Railtakt.Engine.Yaml;

namespace Railtakt.Engine.Scenarios;

/// <summary>What a scenario says of real days. It is bound before the network is read, since it decides which trains that has.</summary>
internal sealed class DayBinding
{
    private const string DaysKey = "days";

    // Works that end by this hour meet only the trains of the day before.
    private const int LastNightHour = 4;

    private readonly Mapping _network;
    private readonly bool _hasDates;
    private readonly DayRequest _request;

    /// <exception cref="BadInputException">A date, a time or the zone is faulty.</exception>
    public DayBinding(Mapping root, BindingContext context)
    {
        // Whatever else is wrong with a possession is found later, with the network.
        var problems = new ProblemList();
        var binder = new Binder(new(context.Catalog, problems, context.Folder, context.Scripts, context.Watchdog), plan: null);
        _network = root[NetworkReading.Key] as Mapping ?? new(root[NetworkReading.Key]?.Location ?? root.Location, []);
        var keys = binder.Bind<NetworkKeys>(OwnKeys(), NetworkReading.Key) ?? new();
        foreach (var range in keys.Days.Where(range => range.Count < 1))
        {
            problems.Add(LocationOf(DaysKey), $"days ends on {range.Last:O}, before it begins on {range.First:O}",
                "Put the first day first.");
        }

        var zone = keys.Timezone is { } name ? problems.Collect(() => ZonedDates.Known(name, LocationOf("timezone"))) : null;
        problems.ThrowIfAny();

        var possessions = binder.Bind<IReadOnlyList<PossessionOptions>>(root["possessions"], "a possession") ?? [];
        _hasDates = keys.Days.Count > 0 || possessions.Any(possession => possession.HasDates && Times(possession) is not null);
        _request = new(_network.Location)
        {
            Days = [.. keys.Days],
            Works = [.. possessions.Select(Times).OfType<WorkTimes>()],
            TimeZone = zone,
            Service = keys.Service,
            AllowsRepeats = keys.SharePlans && !Binder.ItemsOf(root["operating_rules"]).Any() && root[PluginList.Key] is null
                && Binder.ItemsOf(root["steps"]) is [var first, ..] steps
                && !IsChain(root) && !steps.Any(HasScript) && !OverrulesEveryDay(first),
        };
    }

    public static string[] Keys { get; } = [.. OptionInfo.Of(typeof(NetworkKeys)).Select(option => option.Key)];

    /// <summary>Null if the scenario names no day. Its run is then dated only if the network is.</summary>
    public DayRequest? Request => _hasDates || PicksDay ? _request : null;

    /// <inheritdoc cref="ScenarioRequest.PicksDay"/>
    public bool PicksDay { get; init; }

    /// <summary>Holds what it asks against a network that is dated already.</summary>
    /// <exception cref="BadInputException">It asks for other days, or for another zone.</exception>
    public void RequireDaysOf(Plan plan, PlanDates dates)
    {
        var problems = new ProblemList();
        var lastTime = plan.Trains.Select(train => train.Calls[^1].Arrival).DefaultIfEmpty().Max();
        var covered = new DateRange(dates.Date, DateOnly.FromDateTime(dates.LocalTime(lastTime)));
        var has = $"the network's trains run from {dates.Date:O} until {dates.Text(lastTime)}";
        const string Remedy = "Correct the dates, or use a timetable that has them.";
        foreach (var range in _request.Days.Where(range => !covered.Contains(range.First) || !covered.Contains(range.Last)))
        {
            problems.Add(LocationOf(DaysKey), $"days has {range}, and {has}", Remedy);
        }

        foreach (var work in _request.Works.Where(work => work.From > dates.LocalTime(lastTime) || work.Until <= dates.LocalTime(default)))
        {
            problems.Add(work.Location, $"these works are on {work.Span}, and {has}", Remedy);
        }

        if (_request.TimeZone is { } zone && zone != dates.TimeZone)
        {
            problems.Add(LocationOf("timezone"), $"the network's times are in {dates.TimeZone}",
                "Change its settings.csv, or remove this key.");
        }

        if (plan.Feed is { } feed && problems.Count == 0)
        {
            RequireHeldDays(feed, problems);
        }

        if (!plan.Repeats.IsEmpty && _request.Works is [var first, ..])
        {
            problems.Add(first.Location, "the network is a result in which some days stand for others, and cannot take further works",
                "Start from the original timetable with all the works, or make that result with share_plans: no.");
        }

        problems.ThrowIfAny();
    }

    /// <summary>Whether any step but <c>buses</c>, which changes no train, follows the first.</summary>
    public static bool IsChain(Mapping root) =>
        Binder.ItemsOf(root["steps"]).Skip(1).Any(step => ((step as Mapping)?[Binder.Use] ?? step) is not Scalar { Text: "buses" });

    // Such a train also runs outside the hours that share a plan.
    private static bool OverrulesEveryDay(Node step) => Binder.ItemsOf((step as Mapping)?["overrules"])
        .Any(overrule => overrule is Mapping keys && keys["train"] is Scalar { Text: { } name } && !name.Contains('@'));

    // A script or a plugin could tell one night from another.
    private static bool HasScript(Node node) => node switch
    {
        Mapping keys => keys.Entries.Any(entry => entry.Key is "script" or "file" || HasScript(entry.Value)),
        Sequence list => list.Items.Any(HasScript),
        _ => false,
    };

    // A result holds some days of its feed, and on the others the trains would be published as running through the works.
    private void RequireHeldDays(SourceFeed feed, ProblemList problems)
    {
        var held = feed.Runs.Select(run => run.Date).ToHashSet();
        foreach (var work in _request.Works.Where(work => work.IsBounded))
        {
            var days =
                from occasion in work.Occasions(work.Span.GetValueOrDefault())
                let last = DateOnly.FromDateTime(occasion.Until.AddHours(-LastNightHour).AddSeconds(-1))
                from day in new DateRange(DateOnly.FromDateTime(occasion.From), last).Days
                select day;
            foreach (var day in days.Where(day => !held.Contains(day)).Take(1))
            {
                problems.Add(work.Location, $"these works are also on {day:O}, and the network is a result that lacks that day's trains",
                    "Name the result's gtfs.zip as the network, and the result as its tracks.");
            }
        }
    }

    private static WorkTimes? Times(PossessionOptions possession) => new ProblemList().Collect(possession.Times);

    private SourceLocation LocationOf(string key) => (_network[key] ?? _network).Location;

    private Mapping OwnKeys()
    {
        var own = _network with { Entries = _network.Entries.RemoveAll(entry => !Keys.Contains(entry.Key)) };
        return own[DaysKey] is { } days ? own.With(DaysKey, new Sequence(days.Location, [.. Binder.ItemsOf(days).Select(AsText)])) : own;
    }

    // A range may be written with the keys of a possession.
    private static Node AsText(Node range) =>
        range is Mapping { Entries.Length: 2 } keys && (keys["from"], keys["until"] ?? keys["to"]) is (Scalar first, Scalar last)
            ? new Scalar(range.Location, $"{first.Text} to {last.Text}")
            : range;
}
