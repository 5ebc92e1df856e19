using Railtakt.Core.Checking;
using Railtakt.Events;
using Railtakt.Ttap.Turnarounds;

namespace Railtakt.Ttap.Search;

/// <summary>An event network with the look-ups that the search needs. Services, events, choices and requirements go by their indices.</summary>
internal sealed class Problem
{
    private readonly int[][] _servicesOf;
    private readonly int[] _serviceOf;
    private readonly FlatCapacity?[] _stations;
    private readonly ILookup<int, int> _portions;
    private Priced? _lastPriced;

    public Problem(EventNetwork network)
    {
        Network = network;
        Period = network.Plan.Period;
        _stations =
            [.. Requirements.Select(requirement => IsDated && requirement is Capacity capacity ? new FlatCapacity(capacity) : null)];
        var eventCount = network.Events.Length + 1;
        (EventsOf, ChoicesOf, Involving, OwnOf) = (Lists<int>(ServiceCount), Lists<int>(ServiceCount), Lists<int>(ServiceCount), Lists<Requirement>(ServiceCount));
        (AtEvent, Onward) = (Lists<int>(eventCount), Lists<(ImmutableArray<Decision>, Precedence)>(eventCount));
        Alongside = [.. Enumerable.Repeat(Array.Empty<(ImmutableArray<Decision>, Precedence)>(), eventCount)];
        (_servicesOf, IsOwn) = (new int[Requirements.Length][], new bool[Requirements.Length]);
        _serviceOf = [-1, .. network.Events.Select(trainEvent => trainEvent.Service)];
        HasBystanders = new bool[Requirements.Length];
        (AtChoice, EventsBehind, TakesPlace) = (Lists<int>(network.Choices.Length), Lists<int>(network.Choices.Length), new Decision[eventCount]);
        (MaxDelays, Preferred) = ([0, .. network.Events.Select(trainEvent => trainEvent.MaxDelay.Seconds)], Schedule.Preferred(network));
        foreach (var leg in network.Legs)
        {
            TakesPlace[leg.Departure.Id.Number] = TakesPlace[leg.Arrival.Id.Number] = leg.Runs;
            EventsBehind[leg.Runs.Index].AddRange(leg.Departure.Id.Number, leg.Arrival.Id.Number);
        }

        foreach (var trainEvent in network.Events)
        {
            EventsOf[trainEvent.Service].Add(trainEvent.Id.Number);
        }

        foreach (var (index, choice) in network.Choices.Index())
        {
            foreach (var service in choice.Services)
            {
                ChoicesOf[service].Add(index);
            }
        }

        var scratch = new List<int>();
        for (var index = 0; index < Requirements.Length; index++)
        {
            Index(index, scratch);
        }

        _portions = AllRequirements.Where(index => Requirements[index] is Quota { Rule: CouplingCheck.Rule })
            .SelectMany(index => _servicesOf[index].SelectMany(_ => _servicesOf[index], (one, other) => (one, other)))
            .Distinct().ToLookup(pair => pair.one, pair => pair.other);
        Charges = new(network);
        (Prices, Unit) = (Prices.In(network), TimeUnit.Of(network));
    }

    public EventNetwork Network { get; }

    public ImmutableArray<Requirement> Requirements => Network.Requirements;

    public Duration Period { get; }

    public bool IsDated => Network.Plan.Dates is not null;

    public int ServiceCount => Network.Services.Length;

    public IEnumerable<int> AllServices => Enumerable.Range(0, ServiceCount);

    public IEnumerable<int> AllRequirements => Enumerable.Range(0, Requirements.Length);

    /// <summary>The seconds in one step of the solver's time.</summary>
    public int Unit { get; }

    public List<int>[] EventsOf { get; }

    public List<int>[] ChoicesOf { get; }

    public List<int>[] Involving { get; }

    public List<int>[] AtEvent { get; }

    public List<int>[] AtChoice { get; }

    /// <summary>For each event, the decision that its leg is run.</summary>
    public Decision[] TakesPlace { get; }

    /// <summary>For each choice, the events that take place or not by it.</summary>
    public List<int>[] EventsBehind { get; }

    public int[] MaxDelays { get; }

    /// <summary>No delay, and the preferred answer to every choice.</summary>
    public Schedule Preferred { get; }

    /// <summary>Whether a requirement concerns one service alone and leaves no order to choose, as running times do.</summary>
    public bool[] IsOwn { get; }

    /// <summary>Whether a requirement takes trains outside the model to run as planned. A bound must not rest on that.</summary>
    public bool[] HasBystanders { get; }

    public List<Requirement>[] OwnOf { get; }

    /// <summary>The precedences by which each event's delay passes along its own train.</summary>
    public List<(ImmutableArray<Decision> When, Precedence Precedence)>[] Onward { get; }

    /// <summary>Likewise to the trains that are coupled with it.</summary>
    public (ImmutableArray<Decision> When, Precedence Precedence)[][] Alongside { get; }

    public Charges Charges { get; }

    public Prices Prices { get; private set; }

    /// <summary>The same problem with delay free of charge: a relaxation that asks only which decisions cannot be avoided.</summary>
    public Problem WithFreeDelays()
    {
        var repriced = (Problem)MemberwiseClone();
        repriced._lastPriced = null;
        repriced.Prices = Prices with { PerSecond = new double[Prices.PerSecond.Length] };
        return repriced;
    }

    public bool IsRerouted(int service) => Network.Services[service].Legs[0].Departure.IsRerouted;

    /// <summary>A service and those that are coupled with it, which a move must treat alike.</summary>
    public IEnumerable<int> WithPortions(int service) => _portions.Contains(service) ? _portions[service] : [service];

    public int[] ServicesOf(int requirement) => _servicesOf[requirement];

    public int[] ServicesOf(Requirement requirement)
    {
        var services = new List<int>(2);
        requirement.Visit(new Indexer(this, null, services));
        return [.. services];
    }

    public bool IsMet(int requirement, Schedule schedule) =>
        _stations[requirement] is { } station ? station.IsMet(schedule) : schedule.Meets(Requirements[requirement], Period);

    public IEnumerable<int> Around(IEnumerable<int> services) => services.SelectMany(service => Involving[service]).Distinct();

    public bool IsValid(Schedule schedule) => Requirements.All(requirement => schedule.Meets(requirement, Period));

    public double Cost(Schedule schedule) => Cost(schedule, AllServices);

    public double Cost(Schedule schedule, IEnumerable<int> services) => services.Sum(service => Cost(schedule, service));

    /// <summary>Of each service, in a schedule that no longer changes. The search asks for the incumbent's again and again.</summary>
    public double[] CostsIn(Schedule shared) => _lastPriced is { } last && last.Schedule == shared
        ? last.Costs
        : (_lastPriced = new(shared, [.. AllServices.Select(service => Cost(shared, service))])).Costs;

    /// <summary>A choice that concerns several services is charged to the first.</summary>
    public double Cost(Schedule schedule, int service)
    {
        var cost = 0.0;
        foreach (var index in EventsOf[service])
        {
            cost += Prices.PerSecond[index] * schedule.Delays[index];
        }

        foreach (var choice in ChoicesOf[service])
        {
            cost += Network.Choices[choice].Services[0] != service ? 0 : Prices.Of(new(choice, schedule.Answers[choice]));
        }

        return cost;
    }

    public void Copy(int service, Schedule from, Schedule to)
    {
        EventsOf[service].ForEach(index => to.Delays[index] = from.Delays[index]);
        ChoicesOf[service].ForEach(choice => to.Answers[choice] = from.Answers[choice]);
    }

    public IEnumerable<int> Differing(Schedule one, Schedule other) => AllServices.Where(service => Differs(service, one, other));

    public bool Differs(int service, Schedule one, Schedule other)
    {
        var differs = false;
        foreach (var index in EventsOf[service])
        {
            differs |= one.Delays[index] != other.Delays[index];
        }

        foreach (var choice in ChoicesOf[service])
        {
            differs |= one.Answers[choice] != other.Answers[choice];
        }

        return differs;
    }

    private static List<T>[] Lists<T>(int count) => [.. Enumerable.Range(0, count).Select(_ => new List<T>())];

    private void Index(int index, List<int> services)
    {
        var requirement = Requirements[index];
        services.Clear();
        requirement.Visit(new Indexer(this, index, services));
        _servicesOf[index] = [.. services];
        foreach (var service in services)
        {
            Involving[service].Add(index);
        }

        HasBystanders[index] = requirement.HasBystanders();
        IsOwn[index] = services.Count == 1 && !HasBystanders[index] && requirement is Quota or Ordering { Orders.Length: <= 1 };
        if (IsOwn[index])
        {
            OwnOf[services[0]].Add(requirement);
            if (requirement is Ordering { Orders: [var only], When: var when })
            {
                foreach (var precedence in only.Precedences)
                {
                    Onward[precedence.Before.Number].Add((when, precedence));
                }
            }
        }
        else if (requirement is Ordering { Rule: CouplingCheck.Rule, Orders: [var equal] } coupling)
        {
            foreach (var precedence in equal.Precedences)
            {
                Alongside[precedence.Before.Number] = [.. Alongside[precedence.Before.Number], (coupling.When, precedence)];
            }
        }
    }

    private sealed record Priced(Schedule Schedule, double[] Costs);

    /// <summary>Collects a requirement's services, each once, and if it has an index notes that at its events and choices.</summary>
    private readonly struct Indexer(Problem problem, int? index, List<int> services) : IPartVisitor
    {
        public void Visit(EventId id)
        {
            AddOnce(problem._serviceOf[id.Number]);
            Note(problem.AtEvent[id.Number]);
        }

        public void Visit(Decision decision)
        {
            foreach (var service in problem.Network.Choices[decision.Index].Services)
            {
                AddOnce(service);
            }

            Note(problem.AtChoice[decision.Index]);
        }

        private void AddOnce(int service)
        {
            if (!services.Contains(service))
            {
                services.Add(service);
            }
        }

        private void Note(List<int> requirements)
        {
            if (index is { } noted && (requirements is not [.., var last] || last != noted))
            {
                requirements.Add(noted);
            }
        }
    }
}
