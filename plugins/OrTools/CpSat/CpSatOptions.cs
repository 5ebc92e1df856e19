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
        // CP-SAT refuses both names for its workers at once, and lists solutions with only one.
        if (Parameters.ContainsKey("num_search_workers"))
        {
            settings.ClearNumWorkers();
        }
        else if (Parameters.TryGetValue("enumerate_all_solutions", out var lists) && Scalars.Flag(lists) == true)
        {
            settings.NumWorkers = 1;
        }

        foreach (var (name, value) in Parameters)
        {
            settings.MergeFrom(Parse(SatParameters.Descriptor.FindFieldByName(name), value));
        }
    }

    /// <summary>Why CP-SAT refuses the parameters, whatever the model; null if it takes them.</summary>
    public static string? Refusal(SatParameters parameters)
    {
        using var solver = new SolveWrapper();
        var quiet = new SatParameters(parameters) { CatchSigintSignal = false, LogSearchProgress = false };
        solver.SetStringParameters(ParameterText.Of(quiet));
        return solver.Solve(new()) is { Status: CpSolverStatus.ModelInvalid } refusal ? refusal.SolutionInfo.TrimEnd('.') + "." : null;
    }

    protected override string? RemedyIfRefused(string name, string value)
    {
        if (SatParameters.Descriptor.FindFieldByName(name) is not { } field)
        {
            return Suggestion.For(name, SatParameters.Descriptor.Fields.InDeclarationOrder().Select(known => known.Name), "See sat_parameters.proto of OR-Tools for the names.");
        }

        try
        {
            return Refusal(Parse(field, value));
        }
        catch (InvalidProtocolBufferException)
        {
            return field.FieldType == FieldType.Enum ? Suggestion.Among(value, [.. field.EnumType.Values.Select(choice => choice.Name)]) : $"Give it a value of type {field.FieldType}.";
        }
    }

    protected override string? RemedyIfRefusedTogether()
    {
        var all = new SatParameters();
        ApplyTo(all);
        return Refusal(all);
    }

    // Through JSON, because the native text parser aborts the process on a mistake.
    private static SatParameters Parse(FieldDescriptor field, string value)
    {
        JsonNode One(string text) => field.FieldType == FieldType.Bool && Scalars.Flag(text) is { } flag ? flag : text;
        var json = new JsonObject { [field.Name] = field.IsRepeated ? new JsonArray([.. value.Split(',', StringSplitOptions.TrimEntries).Select(One)]) : One(value) };
        return SatParameters.Parser.ParseJson(json.ToJsonString());
    }
}
