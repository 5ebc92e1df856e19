class BusiestSections : IVariantSource
{
    public IEnumerable<Variant> Variants(Plan plan) =>
        plan.Trains.SelectMany(train => Enumerable.Range(0, train.Calls.Length - 1).Select(train.SectionAfter))
            .CountBy(section => section).OrderByDescending(section => section.Value).Take(6)
            .Select(busy => new Variant(
                $"{plan.Infrastructure[busy.Key.First].Label} - {plan.Infrastructure[busy.Key.Second].Label}",
                $"possessions=[{{ between: [{busy.Key.First}, {busy.Key.Second}], open_tracks: 1 }}]"));
}
