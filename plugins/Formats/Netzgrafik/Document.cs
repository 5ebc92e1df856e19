using System.Text.Json.Serialization;

namespace Railtakt.Formats.Netzgrafik;

// The parts of the export that Railtakt reads, under the editor's own names. Times are minutes.
internal sealed record Document(List<Node> Nodes, List<TrainrunSection> TrainrunSections, List<Trainrun> Trainruns, Metadata Metadata);

internal sealed record Node(
    int Id, string BetriebspunktName, List<Port>? Ports = null, List<Transition>? Transitions = null,
    string? FullName = null, double PositionX = 0, double PositionY = 0, int? Perronkanten = null, List<NodeConnection>? Connections = null,
    Dictionary<string, UsualStop?>? TrainrunCategoryHaltezeiten = null);

internal sealed record UsualStop([property: JsonPropertyName("no_halt")] bool? NoHalt = null);

internal sealed record Port(int Id, int TrainrunSectionId);

internal sealed record Transition(int Port1Id, int Port2Id, bool IsNonStopTransit = false);

internal sealed record NodeConnection(int Port1Id, int Port2Id);

internal sealed record TrainrunSection(
    int Id, int TrainrunId, int SourceNodeId, int TargetNodeId,
    TimeLock SourceDeparture, TimeLock TargetArrival, TimeLock TargetDeparture, TimeLock SourceArrival,
    TimeLock? TravelTime = null, TimeLock? BackwardTravelTime = null, int? NumberOfStops = null,
    int? SourcePortId = null, int? TargetPortId = null);

internal sealed record TimeLock(double Time, double? ConsecutiveTime = null);

internal sealed record Trainrun(int Id, int CategoryId, int FrequencyId, string? Name = null, string? Direction = null, int? TrainrunTimeCategoryId = null);

internal sealed record Metadata(List<Category> TrainrunCategories, List<Interval> TrainrunFrequencies);

internal sealed record Category(
    int Id, string ShortName, string? Name = null, double? SectionHeadway = null, double? MinimalTurnaroundTime = null,
    string? FachCategory = null);

internal sealed record Interval(int Id, int Frequency, double Offset = 0);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true,
    NumberHandling = JsonNumberHandling.AllowReadingFromString)]
[JsonSerializable(typeof(Document))]
internal sealed partial class DocumentJson : JsonSerializerContext;
