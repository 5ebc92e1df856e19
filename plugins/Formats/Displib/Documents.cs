using System.Text.Json.Serialization;

namespace Railtakt.Formats.Displib;

internal sealed record ProblemDocument(OperationEntry?[]?[] Trains, ObjectiveEntry?[] Objective);

internal sealed record OperationEntry(int[] Successors, long MinDuration = 0, long StartLb = 0, long? StartUb = null, ResourceEntry?[]? Resources = null);

internal sealed record ResourceEntry(string Resource, long ReleaseTime = 0);

internal sealed record ObjectiveEntry(string Type, int Train, int Operation, long Threshold = 0, double Coeff = 0, double Increment = 0);

internal sealed record SolutionDocument(EventEntry?[] Events, [property: JsonPropertyOrder(-1)] double? ObjectiveValue = null);

internal sealed record EventEntry(long Time, int Train, int Operation);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true,
    AllowDuplicateProperties = false,
    UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull)]
[JsonSerializable(typeof(ProblemDocument))]
[JsonSerializable(typeof(SolutionDocument))]
internal sealed partial class DisplibJson : JsonSerializerContext;
