using Railtakt.Core.Dated;
using Railtakt.Core.Input;
using Railtakt.Core.Tracks;
using Railtakt.Engine.Binding;
using Railtakt.Engine.Yaml;
using Railtakt.Periodic;

namespace Railtakt.Engine.Scenarios;

/// <summary>
/// Applies what a scenario says about its network: period, norms, points, sections, junctions, demand, possessions and notices.
/// </summary>
internal sealed class PlanSettings(Mapping root, BindingContext context)
{
    /// <summary>With no plan, it still checks all it can.</summary>
    /// <param name="plan">The network as read.</param>
    /// <param name="dating">Set if it is periodic, and is yet to be repeated over real days.</param>
    public Plan? ApplyTo(Plan? plan, Dating? dating)
    {
        var binder = new Binder(context, plan);
        var norms = (plan?.Norms ?? new()) with { };
        if (root["rules"] is { } rules)
        {
            binder.Fill(norms, rules, "rules");
        }

        var (period, points, sections) = (Period(binder, plan), PointOverrides(binder), SectionOverrides(binder, plan));
        plan = plan is null ? null : plan with
        {
            Takt = period ?? plan.Takt,
            Activities = period is null ? plan.Activities : WithPeriod(plan.Activities, period.Value),
            Norms = norms,
            Infrastructure = new(
                plan.Infrastructure.Points.Select(point => points[point.Id].Aggregate(point, (changed, change) => change.ApplyTo(changed))),
                plan.Infrastructure.Sections.Select(section => sections[section.Id].Aggregate(section, (changed, change) => change.ApplyTo(changed)))),
        };

        plan = WithJunctions(plan, binder.Bind<IReadOnlyList<JunctionOptions>>(root["junctions"], "a junction") ?? []);
        plan = WithDemand(plan);

        // Possessions are checked against the infrastructure as overridden.
        var possessions = new Binder(context, plan).Bind<IReadOnlyList<PossessionOptions>>(root["possessions"], "a possession") ?? [];
        var dates = plan?.Dates ?? dating?.Dates;
        var named = plan?.NamedDays is var (first, last) ? new DateRange(first, last) : dating?.Request.Span;
        var timed = possessions.Select(options => context.Problems.Collect(() => Timed(options, dates, named, plan))).ToList();
        var sentences = binder.Bind<IReadOnlyList<SentenceOptions>>(root["notices"], "a sentence") ?? [];
        return plan is null ? null : plan with
        {
            Possessions = plan.Possessions.AddRange(timed.OfType<Possession>()
                .Select(work => Approaches.Apart(work, plan.Infrastructure, context.Notes)).Where(work => !Has(plan, work))),
            Sentences = plan.Sentences.SetItems(sentences.Select(sentence => KeyValuePair.Create(sentence.Key, sentence.Text))),
        };
    }

    // A plan that a program has loaded from this very scenario has its works already, and their extra times must not add up.
    private static bool Has(Plan plan, Possession work) =>
        plan.Possessions.Any(own => $"{own}" == $"{work}" && (own.During ?? []).SequenceEqual(work.During ?? []));

    private static Plan? WithJunctions(Plan? plan, IReadOnlyList<JunctionOptions> stated) => plan is null ? null : plan with
    {
        Junctions =
        [
            .. plan.Junctions.Where(own => !stated.Any(junction => junction.At == own.At)),
            .. stated.Select(junction => junction.ToJunction()),
        ],
    };

    private Plan? WithDemand(Plan? plan) =>
        plan is not null && root[DemandReading.Key] is { } file
        && context.Problems.Collect(() => new DemandReading(plan.Infrastructure, context).Read(file)) is { } demand
            ? plan with { Demand = [.. demand] }
            : plan;

    private static Possession Timed(PossessionOptions options, PlanDates? dates, DateRange? named, Plan? plan)
    {
        var times = options.Times();
        if (times.Recurs && !options.HasDates && dates is null && plan is not null)
        {
            const string Remedy = "Add from and until with their dates, or give the network its days.";
            throw new BadInputException(times.Location, "the possession recurs on days, and the run has none", Remedy);
        }

        return options.ToPossession() with { During = dates is null ? null : times.WindowsIn(dates, named), Stated = times.Stated() };
    }

    private Duration? Period(Binder binder, Plan? plan)
    {
        if (root["period"] is not { } node || binder.Bind<Duration?>(node, "period") is not { } period)
        {
            return null;
        }

        if (!Scalars.IsUsablePeriod(period))
        {
            context.Problems.Add(node.Location, $"period cannot be {node.Quoted}", Scalars.PeriodRemedy);
            return null;
        }

        if (plan is { Timing: Timing.Draft } && period != plan.Period)
        {
            context.Problems.Add(node.Location, $"the line plan's frequencies are per {plan.Period}", "Set the period in the network's settings.csv.");
        }
        else if (plan?.Activities is { } bare && (period.Seconds * bare.StepsPerMinute % 60 != 0 || WithPeriod(bare, period)?.Period > ActivityNetwork.LongestPeriod))
        {
            context.Problems.Add(node.Location, $"period cannot be {node.Quoted}", $"Write a whole number of the network's time steps, at most {ActivityNetwork.LongestPeriod}.");
        }

        return period;
    }

    private static ActivityNetwork? WithPeriod(ActivityNetwork? bare, Duration period) => bare is null ? null : bare with { Period = period.Seconds * bare.StepsPerMinute / 60 };

    private ILookup<PointId?, PointOverride> PointOverrides(Binder binder) =>
        (from entry in EntriesOf("points", "{ Hgl: { shunt: yes } }")
         let point = binder.Bind<PointId?>(new Scalar(entry.Location, entry.Key), "a point")
         let change = binder.Bind<PointOverride>(entry.Value, "a point")
         where change is not null
         select (point, change)).ToLookup(pair => pair.point, pair => pair.change);

    private ILookup<SectionId, SectionOverride> SectionOverrides(Binder binder, Plan? plan) =>
        (from entry in EntriesOf("sections", "{ Hn - Ekz: { tracks: 1 } }")
         let way = plan is null ? null : binder.Bind<Way>(Ends(entry, new(plan)), "a section")
         let change = binder.Bind<SectionOverride>(entry.Value, "a section")
         where change is not null && way is not null && FitsWay(change, way, entry)
         from section in way.Sections
         select (section, change)).ToLookup(pair => pair.section, pair => pair.change);

    private bool FitsWay(SectionOverride change, Way way, Entry entry)
    {
        var fits = change.LengthKm is null || way.Points.Length == 2;
        if (!fits)
        {
            context.Problems.Add(entry.Location, $"\"{entry.Key}\" is several sections, so length_km is ambiguous", "Give each section its own length.");
        }

        return fits;
    }

    // Names may hold hyphens themselves, so the key is split where both halves are points.
    private static Sequence Ends(Entry entry, Names names)
    {
        var splits = entry.Key.Index().Where(letter => letter.Item == '-').Select(hyphen => new[] { entry.Key[..hyphen.Index], entry.Key[(hyphen.Index + 1)..] });
        var ends = splits.MaxBy(halves => halves.Count(names.IsPoint)) ?? [entry.Key];
        return new(entry.Location, [.. ends.Select(end => new Scalar(entry.Location, end))]);
    }

    private ImmutableArray<Entry> EntriesOf(string key, string example)
    {
        if (root[key] is { } node and not Mapping)
        {
            context.Problems.Add(node.Location, $"{key} cannot be {node.Quoted}", $"Write it like {key}: {example}.");
        }

        return (root[key] as Mapping)?.Entries ?? [];
    }
}
