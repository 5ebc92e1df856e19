namespace Railtakt.Tests.Formats;

/// <summary>railML on the points a to d, of which d serves no passengers.</summary>
internal static class TinyRailMl
{
    /// <summary>Each call like <c>b 8:08-8:09 ocpType="stop"/commercial="false"</c>: after the slash come its stop's attributes.</summary>
    public static string Part(string id, string attributes, string days, params string[] calls) =>
        $"""<trainPart id="{id}" {attributes}>{days}<ocpsTT>{string.Concat(calls.Select(Call))}</ocpsTT></trainPart>""";

    public static string Train(string number, string attributes, params string[] parts)
    {
        var sequences = parts.Select((part, index) =>
            $"""<trainPartSequence sequence="{index + 1}" {attributes}><trainPartRef ref="{part}"/></trainPartSequence>""");
        return $"""<train id="t{number}" type="operational" trainNumber="{number}">{string.Concat(sequences)}</train>""";
    }

    public static string On(string period) => $"""<operatingPeriodRef ref="{period}"/>""";

    public static string File(string periods, string parts, string trains = "") => $"""
        <railml version="2.4" xmlns="https://www.railml.org/schemas/2018">
        <infrastructure id="i"><operationControlPoints>
          <ocp id="a" code="A"><geoCoord coord="50 8"/></ocp><ocp id="b" code="B"><geoCoord coord="50 8.1"/></ocp>
          <ocp id="c" code="C"><geoCoord coord="50 8.2"/></ocp>
          <ocp id="d" code="D"><propService passenger="false"/><geoCoord coord="50 8.3"/></ocp>
        </operationControlPoints></infrastructure>
        <timetable id="t">
          {periods}
          <categories>
            <category id="goods" trainUsage="goods"/><category id="re" code="RE"/><category id="empty" code="LZ" deadrun="true"/>
          </categories>
          <trainParts>{parts}</trainParts>
          {(trains.Length > 0 ? $"<trains>{trains}</trains>" : "")}
        </timetable></railml>
        """;

    private static string Call(string text)
    {
        var words = text.Split(' ', 3);
        var times = Array.ConvertAll(words[1].Split('-'), time => $"{time}:00".PadLeft(8, '0'));
        var attributes = (words.ElementAtOrDefault(2) ?? "ocpType='stop'").Split('/');
        var stop = attributes is [_, var described] ? $"<stopDescription {described}/>" : "";
        return $"""
            <ocpTT ocpRef="{words[0]}" {attributes[0]}><times scope="scheduled" arrival="{times[0]}" departure="{times[^1]}"/>{stop}</ocpTT>

            """;
    }
}
