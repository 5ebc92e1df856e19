using System.ComponentModel;
using Railtakt.Core.Dated;

namespace Railtakt.Engine.Scenarios;

/// <summary>The keys that a network of any format may have beside its path.</summary>
internal sealed record NetworkKeys : IExtensionOptions
{
    [Description("Days to plan, beyond those that the works touch: a date, a range or a list. This makes the run a dated one.")]
    public IReadOnlyList<DateRange> Days { get; init; } = [];

    [Description("For a feed or a railML file: an OpenStreetMap extract, or a folder with the points.csv and sections.csv, to run on.")]
    public string? Tracks { get; init; }

    [Description("For a periodic network on real days: the hours in which its trains start. Default: the network's own, else 6:00-24:00.")]
    public Hours? Service { get; init; }

    [Description("The time zone of a dated run, such as Europe/Amsterdam. Default: the network's own.")]
    public string? Timezone { get; init; }

    [Description("Whether nights with the same works and trains are planned once. Only for ttap alone, without rules, scripts or plugins.")]
    public bool SharePlans { get; init; } = true;
}
