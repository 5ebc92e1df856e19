using System.Xml.Linq;
using static Railtakt.Formats.RailMl.RailMlFile;

namespace Railtakt.Formats.RailMl;

/// <summary>Says what a file holds that is not read, and that would change a result.</summary>
internal static class Unread
{
    private static readonly (string Element, Func<XElement, bool> Applies, string Meaning)[] Kinds =
    [
        ("connection", link => link.Parent?.Name.LocalName == "connections" && link.Parent.Parent?.Name.LocalName == "ocpTT",
            "connections between trains are not read, and wishes.csv can state them"),
        ("rostering", _ => true, "rosterings are not read, and turnarounds.csv can state them"),
        ("ocpTT", call => (Text(call, "trackRef") ?? Text(call, "trackInfo")) is not null, "the tracks that calls name are not read"),
        ("ocpTT", call => Text(call, "ocpType") is null && call.ElementsBeforeSelf().Any() && call.ElementsAfterSelf().Any(),
            "calls without an ocpType count as stops"),
        ("stopDescription", stop => Text(stop, "onOff") is "on" or "off",
            "where passengers may only get on or only off, their routes do both"),
        ("operatingDay", day => Flag(day, "onRequest") == true, "days on request count as days of service"),
        ("train", train => Text(train, "scope") is not (null or "primary"), "secondary trains are not joined to their primary ones"),
        ("replacementOf", _ => true, "a train that is replaced still runs on the days that it states"),
        ("trainPart", part => Text(part, "processStatus") == "actual", "parts that record actual runs count as planned"),
        ("state", state => Flag(state, "disabled") == true || Text(state, "status") is "disabled" or "closed",
            "closed infrastructure counts as open, and possessions can close it"),
        ("ocp", ocp => Text(ocp, "parentOcpRef") is not null, "the parts of a station are points of their own"),
    ];

    public static IEnumerable<string> In(RailMlFile file, int unusedParts)
    {
        List<string> found =
        [
            .. from kind in Kinds
               let count = file.All(kind.Element).Count(kind.Applies)
               where count > 0
               select $"{kind.Meaning} ({count})",
            .. unusedParts > 0 ? [$"train parts of no operational train are left out ({unusedParts})"] : Array.Empty<string>(),
        ];
        return found.Count == 0 ? [] : [$"In this railML, {string.Join("; ", found)}."];
    }
}
