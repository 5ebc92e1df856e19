using System.Text.Json.Nodes;
using Railtakt.Formats.NetworkFolder;
using Railtakt.Host;

namespace Railtakt.Tests.Support;

/// <summary>A scratch folder in which to run the command line.</summary>
internal sealed class Workspace : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("railtakt-test-").FullName;

    public string this[string relative] => Path.Combine(Root, relative);

    public string Write(string relative, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[relative]) ?? Root);
        File.WriteAllText(this[relative], text);
        return this[relative];
    }

    public string Write(string relative, Plan plan)
    {
        new NetworkFolderFormat().Write(plan, [], this[relative]);
        return this[relative];
    }

    /// <summary>Copies a folder's files, short of what building left there.</summary>
    public void Copy(string folder, string relative = "")
    {
        foreach (var file in Directory.GetFiles(folder, "*", SearchOption.AllDirectories).Select(file => Path.GetRelativePath(folder, file)))
        {
            if (!file.Split(Path.DirectorySeparatorChar).Any(part => part is "bin" or "obj"))
            {
                File.WriteAllBytes(Write(Path.Combine(relative, file), ""), File.ReadAllBytes(Path.Combine(folder, file)));
            }
        }
    }

    public string Read(string relative) => File.ReadAllText(this[relative]);

    public Dictionary<string, string> Snapshot() => Directory.GetFiles(Root, "*", SearchOption.AllDirectories).ToDictionary(file => file, File.ReadAllText);

    /// <summary>Runs in this process. Paths in the output are made relative to the workspace.</summary>
    public Outcome Railtakt(params string[] arguments)
    {
        using StringWriter output = new(), error = new();
        var status = Application.Run(arguments, new(output, error));
        return new(status, Relative(output.ToString()), Relative(error.ToString()));
    }

    /// <summary>Writes <c>s.yaml</c> and runs it into <c>out</c>.</summary>
    public Outcome Run(string scenario, params string[] flags) => Railtakt(["run", Write("s.yaml", scenario), "--out", this["out"], .. flags]);

    public string Relative(string text) => text.Replace(Root + Path.DirectorySeparatorChar, "", StringComparison.Ordinal).Replace("\r\n", "\n", StringComparison.Ordinal);

    public void Dispose() => Directory.Delete(Root, recursive: true);
}

internal sealed record Outcome(int Status, string Out, string Error)
{
    public string[] ErrorLines => Error.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    public JsonNode Json => JsonNode.Parse(Out) ?? throw new InvalidOperationException("The output is not JSON.");

    public double Figure(string key) => (double?)Json["steps"]?.AsArray()[^1]?["figures"]?[key] ?? double.NaN;

    public Outcome Expect(int status)
    {
        Assert.True(status == Status, $"Exit status {Status}, not {status}.\n{Out}\n{Error}");
        return this;
    }
}
