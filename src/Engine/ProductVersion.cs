using System.Reflection;

namespace Railtakt.Engine;

internal static class ProductVersion
{
    /// <summary>The version an assembly was released as, without the commit.</summary>
    public static string Of(Assembly assembly) =>
        assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion.Split('+')[0] ?? $"{assembly.GetName().Version}";
}
