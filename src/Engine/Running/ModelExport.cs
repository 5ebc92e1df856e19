using Railtakt.Core.Solving;
using Railtakt.Optimisation;

namespace Railtakt.Engine.Running;

/// <summary>Writes every model that a step hands its solver into a folder, numbered in order.</summary>
internal sealed class ModelExport
{
    private static readonly Dictionary<string, Action<Model, TextWriter>> Writers = new() { ["mps"] = MpsFile.Write, ["lp"] = LpFile.Write };

    private readonly string _folder;
    private readonly string _format;
    private int _count;

    public ModelExport(string folder, string format)
    {
        (_folder, _format) = (folder, format);
        if (!Writers.ContainsKey(format))
        {
            throw new BadInputException(new("--export-format"), $"cannot be \"{format}\"", $"Choose from {string.Join(", ", Writers.Keys)}.");
        }

        EmptyFolder.Require(folder, new("--export"));
    }

    public bool IsEmpty => _count == 0;

    public ISolver Around(ISolver solver, string step) => new Exporting(this, solver, step);

    private void Write(Model model, string step)
    {
        Directory.CreateDirectory(_folder);
        using var writer = File.CreateText(Path.Combine(_folder, $"{Interlocked.Increment(ref _count):0000}-{string.Concat(step.Where(char.IsAsciiLetterOrDigit))}.{_format}"));
        Writers[_format](model, writer);
    }

    private sealed class Exporting(ModelExport export, ISolver solver, string step) : ISolver
    {
        public SolverCapabilities Capabilities => solver.Capabilities;

        public bool TakesContinuousVariables => solver.TakesContinuousVariables;

        public string Version => solver.Version;

        public SolveResult Solve(Model model, SolveSettings settings)
        {
            export.Write(model, step);
            return solver.Solve(model, settings);
        }
    }
}
