using System.CommandLine;
using Railtakt.Engine.Binding;
using Railtakt.Engine.Yaml;

namespace Railtakt.Host.Commands;

/// <summary>Options of a plugin's command as flags of the command line.</summary>
internal sealed class OptionFlags
{
    private readonly Dictionary<string, Option<string>> _flags = [];

    public OptionFlags(Command command, IEnumerable<OptionInfo> options)
    {
        foreach (var option in options)
        {
            var arity = option.Property.PropertyType == typeof(bool) ? ArgumentArity.Zero : ArgumentArity.ExactlyOne;
            command.Add(_flags[option.Key] = new($"--{option.Key.Replace('_', '-')}") { Description = option.Description, Arity = arity });
        }
    }

    /// <summary>The keys, with those that were given as flags replaced.</summary>
    public Mapping Over(Mapping keys, ParseResult parsed) => _flags.Where(flag => parsed.GetResult(flag.Value) is not null).Aggregate(keys, (changed, flag) =>
        With(changed, flag.Key, new(new(flag.Value.Name), flag.Value.Arity.MaximumNumberOfValues == 0 ? "yes" : parsed.GetValue(flag.Value))));

    // A flag that names the extension which the keys have keeps their options for it.
    private static Mapping With(Mapping keys, string key, Scalar value) => keys[key] is Mapping options && (options[Binder.Use] as Scalar)?.Text == value.Text ? keys : keys.With(key, value);
}
