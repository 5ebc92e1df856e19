using Railtakt;
using Railtakt.Core.Input;
using YamlDotNet.Core;
using YamlDotNet.Serialization;

namespace CompanyRules;

internal sealed record Opening(Instant From, Duration Length)
{
    private const string Remedy = "Write one opening to a line, like \"0:15\": 4min.";

    public static List<Opening> Read(InputFile file)
    {
        try
        {
            var entries = new Deserializer().Deserialize<Dictionary<string, string?>?>(TextFile.Read(file.Path)) ?? [];
            return [.. entries.Select(entry => Instant.TryParse(entry.Key, out var from) && Duration.TryParse(entry.Value ?? "", out var length)
                ? new Opening(from, length)
                : throw new BadInputException(new(file.Path), $"\"{entry.Key}: {entry.Value}\" is no opening", Remedy))];
        }
        catch (YamlException error)
        {
            throw new BadInputException(new(file.Path, error.Start.Line), "this is no list of openings", Remedy);
        }
    }
}
