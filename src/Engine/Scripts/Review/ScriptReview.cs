using System.Reflection;
using Railtakt.Engine.Binding;

namespace Railtakt.Engine.Scripts.Review;

/// <summary>
/// Holds the names in a scenario's scripts and options against its network, and against what earlier steps add to that. It follows
/// the steps in order. What only a run can show is left with a <see cref="StepReview"/>.
/// </summary>
internal sealed class ScriptReview(Plan? plan, BindingContext context)
{
    private static readonly NameKind[] GivenKinds = [NameKind.PointId, NameKind.PointName, NameKind.TrainId, NameKind.Line, NameKind.Type];

    private readonly List<(NewName Name, StepReview By)> _added = [];
    private StepReview _step = new();

    /// <summary>What is probably a mistake. These are among the scenario's notes too.</summary>
    public List<string> Doubts { get; } = [];

    /// <summary>Of every step so far, also of a script that is only compiled.</summary>
    public List<StepFigures> Figures { get; } = [];

    public void Read(LoadedScript script, ScriptKind kind)
    {
        var facts = script.Facts;
        if (kind == ScriptKind.Step)
        {
            _step.Script = script;
            _added.AddRange(facts.NewNames.Select(name => (name, _step)));
        }

        var problems = facts.Warnings.Select(warning => new InputProblem(script.Source.Locate(warning.At), warning.Message, warning.Remedy))
            .Concat(facts.Mentions.Select(mention => Judge(mention, script, kind)).OfType<InputProblem>());
        foreach (var doubt in problems.OrderBy(problem => problem.Location.Line).Select(problem => $"{problem}").Except(Doubts).ToList())
        {
            Doubts.Add(doubt);
            context.Notes.Add(doubt);
        }
    }

    /// <summary>Ends a step, after its options. It is null if it is faulty, or a script that is only compiled.</summary>
    public StepReview EndStep(IStep? step)
    {
        var ended = _step;
        _step = new();
        var declared = step?.GetType().GetCustomAttribute<FiguresAttribute>()?.Keys;
        if (step is not null && ended.Script is null && declared is null)
        {
            // Nothing is known of a customer's step.
            _added.AddRange(GivenKinds.Select(kind => (new NewName(kind, null), ended)));
        }

        Figures.Add(ended.Script is { } script && !script.ClassesFor(typeof(IStep)).Any()
            ? new(script.Source.StepName, [ScriptedEdit.TrainsFigure, .. StepFigures.OfEdits, StepFigures.IdleEdits])
            : new(step is null ? "" : ExtensionAttribute.NameOf(step), declared));
        return ended;
    }

    /// <summary>An option's line or type, as the network or an earlier script spells it.</summary>
    /// <exception cref="BadInputException">Neither has it, and no earlier step can make it.</exception>
    public string Find(TrainGroup group, string text, SourceLocation location, Plan network)
    {
        var kind = group == TrainGroup.Line ? NameKind.Line : NameKind.Type;
        var written = _added.Where(added => added.Name.Kind == kind).Select(added => added.Name.Text).OfType<string>();
        var spelling = TrainGroup.Spelling(text, [.. group.In(network), .. written]);
        var mention = new Mention(kind, spelling ?? text, new("", 0));
        if (mention.IsIn(network))
        {
            return mention.Text;
        }

        var adder = LastToAdd(mention) ?? throw new BadInputException([mention.Problem(network, location)]);
        adder.Promised.Add((mention, location));
        if (spelling is null)
        {
            NoteUnchecked(mention, location);
        }

        return mention.Text;
    }

    public bool ScriptAdds(TrainId train) => _added.Exists(added => added.Name == new NewName(NameKind.TrainId, train.Value));

    private StepReview? LastToAdd(Mention mention) => _added.FindLast(added => mention.MayBe(added.Name)).By;

    private InputProblem? Judge(Mention written, LoadedScript script, ScriptKind kind)
    {
        // A class may be shown a train as planned, in parts, or as one of its runs.
        var mention = kind == ScriptKind.Classes && written.Kind == NameKind.TrainId ? written with { Kind = NameKind.Train } : written;
        var isOwn = script.Facts.NewNames.Any(name => (name.Text is not null || kind != ScriptKind.Step) && mention.MayBe(name));
        if (plan is null || ReferenceEquals(plan, Plan.Empty) || isOwn)
        {
            return null;
        }

        var location = script.Source.Locate(mention.At);
        var (isKnown, adder) = (mention.IsIn(plan), LastToAdd(mention));
        if (!isKnown && adder is null && !mention.MayComeFrom(plan))
        {
            return mention.Problem(plan, location);
        }

        if (!isKnown && !_added.Exists(added => added.Name.Text is not null && mention.MayBe(added.Name)))
        {
            NoteUnchecked(mention, location);
        }

        // A rule serves every step, so it is enough for a class that its name has come to be.
        var judge = kind != ScriptKind.Classes ? _step : isKnown ? null : adder;
        judge?.Sought.Add((mention, location));
        return null;
    }

    private void NoteUnchecked(Mention mention, SourceLocation location)
    {
        if (context.Scripts == ScriptPolicy.CompileOnly)
        {
            context.Notes.Add($"{location}: the network has no \"{mention.Text}\". Only a run shows whether a step adds it.");
        }
    }
}
