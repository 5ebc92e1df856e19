using System.Diagnostics;
using Railtakt.Core.Editing;
using Railtakt.Engine.Scripts.Changes;

namespace Railtakt.Engine.Scripts.Review;

/// <summary>Follows the plan edits of a running script, to tell at which line one does nothing, or turns time back.</summary>
internal sealed class EditLog(LoadedScript script)
{
    // Each costs a stack trace, and a search may make millions.
    private const int MostFollowed = 2000;

    private readonly Lock _gate = new();
    private readonly List<(ScriptLine At, string Method, (string Message, string Remedy)? Idle)> _calls = [];
    private readonly Dictionary<(ScriptLine Statement, string Method), int> _counts = [];
    private readonly Dictionary<BackwardTime, (ScriptLine At, bool IsLengthening)> _origins = [];
    private int _heard;

    public void Add(Edit edit)
    {
        if (Interlocked.Increment(ref _heard) > MostFollowed || CallingStatement() is not { } statement)
        {
            return;
        }

        var isIdle = edit.Before.Trains.SequenceEqual(edit.After.Trains, TrainChanges.AreAlike);
        var faults = isIdle ? [] : BackwardTime.New(edit.Before, edit.After);
        lock (_gate)
        {
            var at = Site(statement, edit.Method);
            _calls.Add((at, edit.Method, isIdle ? WhyIdle(edit) : null));
            faults.ForEach(entry => _origins[entry.Fault] = (at, edit.Stop is not null));
        }
    }

    public Figure Figure() => new(StepFigures.IdleEdits, _calls.Count(call => call.Idle is not null));

    public IEnumerable<InputProblem> Idle() =>
        from site in _calls.GroupBy(call => (call.At, call.Method))
        let idle = site.Select(call => call.Idle).OfType<(string Message, string Remedy)>().ToList()
        where idle.Count > 0
        let calls = $"{(_heard > MostFollowed ? "its first " : "")}{site.Count()} calls"
        let share = idle.Count == site.Count() ? "" : $", in {idle.Count} of {calls}"
        select new InputProblem(script.Source.Locate(site.Key.At), idle[0].Message + share, idle[0].Remedy);

    /// <summary>Only what is left at the script's end counts, since a later edit may mend an earlier one.</summary>
    public IEnumerable<InputProblem> Backward(Plan before, Plan after) =>
        from site in BackwardTime.New(before, after).GroupBy(entry => OriginOf(entry.Fault))
        let more = site.Count() > 1 ? $", and {site.Count() - 1} more times run backwards" : ""
        let remedy = site.First().Fault.IsStop ? "Shorten a stop by no more than it lasts." : "Move the calls after it too."
        select new InputProblem(site.Key, site.First().Text + more, remedy);

    private static (string Message, string Remedy) WhyIdle(Edit edit) => edit.Stop switch
    {
        null when edit.Method == nameof(PlanEditing.RemoveTrains) => ("RemoveTrains matches no train", "Check its condition."),
        null => ("ChangeTrains changes no train", "Check its condition, and that it gives the changed train."),
        { By.Seconds: 0 } => ("LengthenStops adds no time", "Give it a duration other than zero."),
        { At: var point } when edit.Before.Trains.Any(train => StopsOnItsWay(train, point)) =>
            ($"LengthenStops matches none of the trains that stop at {point}", "Check its condition."),
        { At: var point } => ($"LengthenStops finds no stop at {point}", "Trains that pass, start or end there have none to lengthen."),
    };

    private static bool StopsOnItsWay(Train train, PointId point) =>
        train.Calls.Skip(1).SkipLast(1).Any(call => call.Point == point && call.Stops);

    // Null where Railtakt itself edits, on its way to something else that the script has asked for.
    private ScriptLine? CallingStatement()
    {
        Type?[] between = [typeof(EditLog), typeof(EditWatch), typeof(PlanEditing)];
        var frames = new StackTrace(fNeedFileInfo: true).GetFrames();
        var caller = Array.Find(frames, frame => !between.Contains(frame.GetMethod()?.DeclaringType));
        return caller is not null && script.Owns(caller) ? new(caller.GetFileName() ?? "", caller.GetFileLineNumber()) : null;
    }

    private ScriptLine Site(ScriptLine statement, string method)
    {
        var sites = Array.FindAll(script.Facts.Edits, site => site.Method == method && site.Statement == statement);
        var earlier = _counts.GetValueOrDefault((statement, method));
        _counts[(statement, method)] = earlier + 1;
        return sites.Length == 0 ? statement : sites[earlier % sites.Length].At;
    }

    private SourceLocation OriginOf(BackwardTime fault)
    {
        var (edit, isLengthening) = _origins.GetValueOrDefault(fault);
        var line = isLengthening ? edit : script.Facts.TimeEdits is [var only] ? only : edit;
        return line is null ? script.Source.Start : script.Source.Locate(line);
    }
}
