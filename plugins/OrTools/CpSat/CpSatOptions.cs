using System.Text.Json.Nodes;
using Google.OrTools.Sat;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Railtakt.Core.Input;

namespace Railtakt.OrTools.CpSat;

internal sealed record CpSatOptions : NativeParameters
{
    public void ApplyTo(SatParameters settings)
    {
        foreach (var (name, value) in Parameters)
        {
            settings.MergeFrom(Parse(SatParameters.Descriptor.FindFieldByName(name), value));
        }
    }

    protected override string? RemedyIfRefused(string name, string value)
    {
        if (SatParameters.Descriptor.FindFieldByName(name) is not { } field)
        {
            return Suggestion.For(name, SatParameters.Descriptor.Fields.InDeclarationOrder().Select(known => known.Name), "See sat_parameters.proto of OR-Tools for the names.");
        }

        try
        {
            using var solver = new SolveWrapper();
            solver.SetStringParameters(ParameterText.Of(new SatParameters(Parse(field, value)) { CatchSigintSignal = false, LogSearchProgress = false }));
            return solver.Solve(new()) is { Status: CpSolverStatus.ModelInvalid } refusal ? refusal.SolutionInfo.TrimEnd('.') + "." : null;
        }
        catch (InvalidProtocolBufferException)
        {
            return field.FieldType == FieldType.Enum ? Suggestion.Among(value, [.. field.EnumType.Values.Select(choice => choice.Name)]) : $"Give it a value of type {field.FieldType}.";
        }
    }

    // Through JSON, because the native text parser aborts the process on a mistake.
    private static SatParameters Parse(FieldDescriptor field, string value)
    {
        JsonNode One(string text) => field.FieldType == FieldType.Bool && Scalars.Flag(text) is { } flag ? flag : text;
        var json = new JsonObject { [field.Name] = field.IsRepeated ? new JsonArray([.. value.Split(',', StringSplitOptions.TrimEntries).Select(One)]) : One(value) };
        return SatParameters.Parser.ParseJson(json.ToJsonString());
    }
}
