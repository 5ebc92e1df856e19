using System.Diagnostics;
using Railtakt.Core.Input;
using Railtakt.Core.Tracks;
using Railtakt.Engine.Binding;
using Railtakt.Engine.Plugins;
using Railtakt.Engine.Scripts;
using Railtakt.Engine.Yaml;
using Railtakt.Optimisation;

namespace Railtakt.Engine.Scenarios;

/// <summary>Loads a scenario in the order its parts need each other: plugins, network, changes to it, then rules and steps.</summary>
internal sealed class ScenarioLoader
{
    private const string DefaultSolver = "cp-sat";
    private const string ContinuousSolver = "highs";

    private static readonly Duration DefaultTimeLimit = Duration.Minutes(1);

    private readonly ProblemList _problems = new();
    private readonly ScenarioRequest _request;
    private readonly bool _isBareNetwork;
    private readonly Mapping _root;

    private ScenarioLoader(ScenarioRequest request)
    {
        _request = request;
        if (request.Text is null && Directory.Exists(request.Path) && Directory.GetFiles(request.Path, "*.yaml") is [var inside, ..]
            && NetworkReading.FormatOf(request.Path, Catalog.BuiltIn) is null)
        {
            throw new BadInputException(new(request.Path), "this folder is neither a scenario nor a network", $"Did you mean \"{inside}\"?");
        }

        var ending = Path.GetExtension(request.Path).ToUpperInvariant();
        _isBareNetwork = request.Text is null && ending is not (".YAML" or ".YML")
            && (Directory.Exists(request.Path) || ending is ".ZIP" or ".XLS" or ".XLSX" or ".ODS" || NetworkReading.FormatOf(request.Path, Catalog.BuiltIn) is not null);
        var root = _isBareNetwork ? new Mapping(new(request.Path), []).With("network", new Scalar(new(request.Path), request.Path))
            : request.Text is { } text ? YamlReading.ReadText(text, request.Name, _problems)
            : YamlReading.ReadFile(request.Path, _problems);
        _root = root as Mapping
            ?? throw new BadInputException(new(request.Name), "this is neither a scenario nor a network in a known format",
                "A scenario starts like \"network: my-folder\".");
        foreach (var assignment in request.Overrides)
        {
            _root = _problems.Collect(() => Overrides.Apply(_root, assignment, _problems)) as Mapping ?? _root;
        }
    }

    private string Folder => Path.GetDirectoryName(_request.Path) ?? "";

    private string[] OwnFile => _isBareNetwork || _request.Text is not null ? [] : [_request.Path];

    public static Scenario Load(ScenarioRequest request, ScriptWatchdog watchdog) => new ScenarioLoader(request).Load(watchdog);

    public static Catalog LoadPlugins(ScenarioRequest request) => new ScenarioLoader(request).LoadPlugins();

    public static Node LoadNodes(ScenarioRequest request) => new ScenarioLoader(request)._root;

    private Scenario Load(ScriptWatchdog watchdog)
    {
        if (_root["scenario"] is { } named && _root[NetworkReading.Key] is null)
        {
            throw new BadInputException(named.Location, "this is a study, and not a scenario", "Use railtakt study.");
        }

        Binder.RejectUnknownKeys(_root, KeysOf<ScenarioKeys>(), "a scenario", _problems, RemedyForKey);
        var catalog = LoadPlugins();
        var context = new BindingContext(catalog, _problems, Folder, _request.Scripts, watchdog);
        var days = _problems.Collect(() => new DayBinding(_root, context) { PicksDay = _request.PicksDay });
        var network = days is null ? null : _problems.Collect(() => ReadNetwork(context, days));
        var dating = _problems.Collect(() => Dating.For(network?.Plan, days?.Request));
        var plan = new PlanSettings(_root, context).ApplyTo(network?.Plan, dating);

        // Without a chain of steps, rules and options can name single runs.
        if (!DayBinding.IsChain(_root) && _problems.Count == 0)
        {
            DateNow();
        }

        var binder = new Binder(context, plan);
        watchdog.TimeLimit = TimeLimit(binder, _request.TimeLimit is { } limit ? new Scalar(new("--time-limit"), limit) : _root["time_limit"]) ?? DefaultTimeLimit;
        FormatVersion.Check(_root, _problems);
        var pluginFiles = catalog.Extensions.Except(Catalog.BuiltIn.Extensions).Select(extension => extension.Constructor.Module.Assembly.Location).Distinct();
        var steps = ScenarioStep.Labelled(BindSteps(binder, context.Notes), hasTimes: plan?.HasTimes == true);
        var isRepeatable = binder.Bind<bool>(_root["repeatable"], "repeatable");

        // After the steps, since a rule may name a line that one of them adds.
        var rules = binder.Bind<IReadOnlyList<IOperatingRule>>(_root["operating_rules"], "operating_rules") ?? [];
        _problems.ThrowIfAny();
        Debug.Assert(plan is not null, "Without problems the network was read.");

        if (Dating.FirstStep(steps) == 0)
        {
            DateNow();
        }

        // A script that is only compiled is no step, and might have supplied anything.
        ScenarioStep.CheckInputs(steps.Length == Binder.ItemsOf(_root["steps"]).Length ? steps : [], plan, dating, _problems);
        _problems.ThrowIfAny();
        context.Notes.AddRange(ScenarioStep.ForeseenReservations(steps, [.. rules], plan));
        var doubts = new DoubtfulTrains(plan);
        return new(_request.Path, plan, catalog)
        {
            Steps = steps,
            Rules = [.. rules],
            RulesNotRun = Binder.ItemsOf(_root["operating_rules"]).Length - rules.Count,
            TimeLimit = watchdog.TimeLimit,
            Watchdog = watchdog,
            IsRepeatable = isRepeatable || _request.IsRepeatable,
            InputFiles = [.. OwnFile, .. network?.Files ?? [], .. pluginFiles, .. context.Files.Distinct()],
            Values = YamlWriting.Text(_root),
            Overrides = [.. _request.Overrides],
            Notes = [.. network?.Notes ?? [], .. context.Notes, .. PluginList.Outdated(_root, Folder), .. doubts.Notes],
            Tables = [.. network?.Tables ?? [], .. doubts.Tables],
            Dating = dating,
            Doubts = [.. binder.Review.Doubts],
            Figures = [.. binder.Review.Figures],
        };

        void DateNow()
        {
            if (dating is { } pending && plan is { HasTimes: true } periodic)
            {
                plan = _problems.Collect(() => pending.Apply(periodic, context.Notes)) ?? periodic;
                dating = null;
            }
        }
    }

    private string? RemedyForKey(string key) =>
        key.StartsWith("steps[", StringComparison.Ordinal) || Catalog.BuiltIn.Find(typeof(IStep), key) is not null
            ? "Steps are listed under steps, and --set names one by its place from 0, as in steps.0.max_delay=5min."
            : RemedyForOptionOfStep(key);

    // One of a step's own options that has slipped to the left is no typing mistake.
    private string? RemedyForOptionOfStep(string key) => Binder.ItemsOf(_root["steps"])
        .Select(node => Catalog.BuiltIn.Find(typeof(IStep), (((node as Mapping)?[Binder.Use] ?? node) as Scalar)?.Text ?? "")).OfType<ExtensionInfo>()
        .Where(step => OptionInfo.Of(step.OptionsType).Any(option => option.Key == key))
        .Select(step => $"It is an option of {step.Name}: put it below \"- use: {step.Name}\", in line with \"use\".").FirstOrDefault();

    private ReadResult? ReadNetwork(BindingContext context, DayBinding days)
    {
        if (_request.Network is { } given)
        {
            return GivenNetwork.Accept(given, _root, days);
        }

        var networks = _request.Networks ?? [];
        string[] decidingDays = days.Request is null ? [] : ["possessions"];
        string[] deciding = [NetworkReading.Key, "period", PluginList.Key, .. decidingDays];
        var keys = _root with { Entries = _root.Entries.RemoveAll(entry => !deciding.Contains(entry.Key)) };
        var key = KeyOf(days.Request?.AllowsRepeats);

        // Where no night could stand for another anyway, forbidding that reads the same.
        var alike = networks.GetValueOrDefault(KeyOf(allowsRepeats: true)) is { Plan.Repeats.IsEmpty: true } read ? read : null;
        return networks.GetValueOrDefault(key) ?? alike
            ?? (networks[key] = NetworkReading.Read(_root, _isBareNetwork ? "" : Folder, context, days));

        string KeyOf(bool? allowsRepeats) => $"{allowsRepeats} {YamlWriting.Line(keys)}";
    }

    private Catalog LoadPlugins() => PluginList.Load(_root, _isBareNetwork ? "" : Folder, _request.Scripts, _problems);

    private ImmutableArray<ScenarioStep> BindSteps(Binder binder, List<string> notes)
    {
        var nodes = Binder.ItemsOf(_root["steps"]);
        if (nodes.IsEmpty && _request.NeedsSteps)
        {
            _problems.Add(new(_request.Name), _isBareNetwork ? "this is a network, and run needs a scenario" : "the scenario has no steps",
                "Write a scenario with \"network:\" and \"steps: [ttap]\", or use railtakt check.");
        }

        var forced = _request.Solver is { } name ? binder.Bind<ISolver>(YamlReading.ReadValue(name, new("--solver"), _problems), "solver") : null;

        // A solver that --solver replaces need not be installed.
        var common = _request.Solver is not null ? forced : binder.Bind<ISolver>(_root["solver"] ?? new Scalar(_root.Location, DefaultSolver), "solver");
        var steps = ImmutableArray.CreateBuilder<ScenarioStep>();
        foreach (var node in nodes)
        {
            var step = binder.Extension(node, ExtensionKind.Step, null, KeysOf<StepKeys>()) as IStep;
            var review = binder.Review.EndStep(step);
            var (own, timeLimit) = (_request.Solver is null ? binder.Bind<ISolver>((node as Mapping)?["solver"], "solver") : null, TimeLimit(binder, (node as Mapping)?["time_limit"]));
            if (step is not null && SolverFor(step, own, common, node, binder, notes) is { } solver)
            {
                steps.Add(new(step, solver, timeLimit, node.Location) { Review = review });
            }
        }

        return steps.DrainToImmutable();
    }

    // A solver for the whole run gives way where it cannot take a step's models. One that the step itself names does not.
    private ISolver? SolverFor(IStep step, ISolver? own, ISolver? common, Node node, Binder binder, List<string> notes)
    {
        var named = own ?? (_request.Solver is null && _root["solver"] is null ? null : common);
        var isUnsuited = step.NeedsContinuousVariables && named is { TakesContinuousVariables: false };
        var usual = step.UsualSolver ?? (step.NeedsContinuousVariables ? ContinuousSolver : null);
        if (named is not null && isUnsuited)
        {
            var why = $"{ExtensionAttribute.NameOf(step)} has continuous variables, which {ExtensionAttribute.NameOf(named)} cannot take";
            if (own is not null)
            {
                _problems.Add(node.Location, why, $"Leave out the step's solver, or choose {usual}.");
                return own;
            }

            notes.Add($"{why}, so it uses {usual}.");
        }

        return (named is null || isUnsuited) && usual is not null ? binder.Bind<ISolver>(new Scalar(node.Location, usual), "solver") : own ?? common;
    }

    private Duration? TimeLimit(Binder binder, Node? node)
    {
        var limit = binder.Bind<Duration?>(node, "the time limit");
        if (node is not null && limit == Duration.Zero)
        {
            _problems.Add(node.Location, $"the time limit cannot be {node.Quoted}", "Allow at least 1s.");
        }

        return limit;
    }

    private static string[] KeysOf<T>() => [.. OptionInfo.Of(typeof(T)).Select(option => option.Key)];
}
