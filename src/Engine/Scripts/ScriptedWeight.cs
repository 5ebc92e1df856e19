namespace Railtakt.Engine.Scripts;

internal static class ScriptedWeight
{
    public static Weight From(LoadedScript script)
    {
        var body = script.Body<double?>();
        return new(item => script.Guard(item, () => body(item)) switch
        {
            { } weight and >= 0 and <= Weight.Largest => weight,
            null => throw new BadInputException(script.Source.Start, $"the script gives no weight for {item}", "End it with the value, without a semicolon, or return one."),
            var weight => throw new BadInputException(script.Source.Start, $"the script gives the weight {weight} for {item}", "A weight is a number from 0 to 1e12."),
        }, script.Source.Name);
    }
}
