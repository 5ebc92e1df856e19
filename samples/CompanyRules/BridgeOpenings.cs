using System.ComponentModel;
using Railtakt;
using Railtakt.Events;

namespace CompanyRules;

[Extension(Name, "Keeps trains off a stretch of line while its bridge is open to ships.")]
internal sealed class BridgeOpenings(BridgeOpenings.Options options) : IOperatingRule
{
    private const string Name = "bridge-openings";

    private readonly List<Opening> _openings = Opening.Read(options.Openings);
    private readonly HashSet<SectionId> _sections = [.. options.Between.Sections];

    // A train enters after an opening has ended, and has left when the next period's begins.
    public IEnumerable<Requirement> Require(EventNetwork network) =>
        from leg in network.Legs
        where _sections.Contains(leg.Section)
        from opening in _openings
        let entering = new Gap(Moment.At(opening.From), leg.Departure.Time, opening.Length, network.Plan.Period)
        select new Ordering(Name, leg.Section.ToString(), [leg.Runs], network.Orders(entering, entering with { To = leg.Arrival.Time }));

    public IEnumerable<Conflict> Check(Plan plan) =>
        from train in plan.Trains
        from position in Enumerable.Range(0, train.Calls.Length - 1)
        where _sections.Contains(train.SectionAfter(position))
        from opening in _openings
        let enters = (train.Calls[position].Departure - opening.From).Modulo(plan.Period)
        where enters < opening.Length || enters + train.RunAfter(position) > plan.Period
        select new Conflict(Name, train.SectionAfter(position).ToString(), opening.From, [train.Id], $"{train.Id} is there while the bridge is open");

    public sealed record Options : IExtensionOptions
    {
        [Description("The stretch with the bridge.")]
        public required Way Between { get; init; }

        [Description("The waterway authority's list of openings.")]
        public required InputFile Openings { get; init; }
    }
}
