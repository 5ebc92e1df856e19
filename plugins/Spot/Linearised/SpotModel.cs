using Railtakt.Core.Passengers;
using Railtakt.Core.Periodic.Exact;
using Railtakt.Optimisation;
using Railtakt.Periodic;

namespace Railtakt.Spot.Linearised;

/// <summary>The model (3.11) of Polinder (2020), linearised as in section 3.4.3 and appendix 3.A.</summary>
internal sealed class SpotModel
{
    private const int FinestScale = 100;

    private readonly PassengerNetwork _network;
    private readonly int _period;
    private readonly int[]? _start;
    private readonly Relaxation _relaxation;
    private readonly Variable[] _times;
    private readonly Dictionary<PeriodicActivity, LinearExpression> _durations = [];

    // Lengths are whole numbers of this part of a step, so that a solver without continuous variables can take the model.
    private readonly int _scale;

    /// <exception cref="OperationCanceledException">It was told to stop.</exception>
    public SpotModel(PassengerNetwork network, IEnumerable<RoutedPair> pairs, bool firstTrain, Relaxation relaxation, int[]? start, CancellationToken stop)
    {
        (_network, _period, _start, _relaxation) = (network, network.Problem.Period, start, relaxation);
        double[] weights = [network.Perception.AdaptionWeight, network.Perception.TransferWeight, network.TransferPenalty];
        var exactScales = Enumerable.Range(1, FinestScale).Where(scale => weights.All(weight => Math.Abs((weight * scale) - Math.Round(weight * scale)) < 1e-9)).ToList();
        (_scale, IsRounded) = (exactScales.FirstOrDefault(FinestScale), exactScales.Count == 0);
        _times = [.. Enumerable.Range(0, network.Problem.Events).Select(at => New(0, _period - 1, isInteger: true, () => start?[at] ?? 0))];
        foreach (var activity in network.Problem.Activities.Where(activity => !network.Problem.IsFree(activity)))
        {
            Duration(activity);
        }

        new SideRows(Model, network.Problem, activity => Duration(activity) - activity.Lower, isHinted: start is not null).Add(stop);
        var prices = network.Priced.Select(ride => (Duration(ride) - ride.Lower) * (ride.Weight / Unit));
        Model.Objective = LinearExpression.Sum([.. pairs.Select(pair => AddPair(pair, firstTrain, stop)), .. prices]);
    }

    public Model Model { get; } = new();

    /// <summary>Whether the weights had to be rounded to hundredths, so that its bound is not exact.</summary>
    public bool IsRounded { get; }

    /// <summary>For two departures, the earlier event first: 1 if the time to the second runs over the period's end.</summary>
    public Dictionary<(int First, int Second), Variable> Orders { get; } = [];

    /// <summary>What the model's objective must be multiplied by.</summary>
    public double Unit => _network.ObjectiveUnit / (2.0 * _period * _scale);

    public int[] Times(SolveResult solution) => Array.ConvertAll(_times, time => _network.Problem.Wrap((int)Math.Round(solution[time])));

    private Variable New(double lower, double upper, bool isInteger, Func<double> hint)
    {
        var variable = Model.NewVariable(new(lower, upper, isInteger));
        if (_start is not null)
        {
            Model.Hint(variable, hint());
        }

        return variable;
    }

    private double Scaled(double length) => Math.Round(length * _scale);

    // (3.11b) and (3.11c).
    private LinearExpression Duration(PeriodicActivity activity)
    {
        if (!_durations.TryGetValue(activity, out var duration))
        {
            var (upper, difference) = (activity.Lower + Math.Min(activity.Span, _period - 1), (LinearExpression)_times[activity.To] - _times[activity.From]);
            var least = Math.Floor((double)activity.Lower / _period);
            var periodOffset = New(least, Math.Max(Math.Ceiling((double)upper / _period), least), isInteger: true, () => Math.Ceiling((activity.Lower - Model.Hinted(difference)) / _period));
            _durations[activity] = duration = difference + ((LinearExpression)periodOffset * _period);
            Model.AddAtLeast(duration, activity.Lower);
            Model.AddAtMost(duration, upper);
        }

        return duration;
    }

    // (3.13), with (3.11g) built in.
    private LinearExpression Between(int from, int to)
    {
        if (from >= to)
        {
            return from == to ? 0 : _period - Between(to, from);
        }

        if (!Orders.TryGetValue((from, to), out var order))
        {
            Orders[(from, to)] = order = New(0, 1, _relaxation.IsWhole(from, to), () => _start?[to] < _start?[from] ? 1 : 0);
        }

        return (LinearExpression)_times[to] - _times[from] + ((LinearExpression)order * _period);
    }

    // (3.11d).
    private LinearExpression Length(Route route) => LinearExpression.Sum(route.Links.Select(link =>
        (LinearExpression.Sum(link.Activities.Select(Duration)) * Scaled(link.IsChange ? _network.Perception.TransferWeight : 1)) + Scaled(link.IsChange ? _network.TransferPenalty : 0)));

    private LinearExpression AddPair(RoutedPair pair, bool firstTrain, CancellationToken stop)
    {
        var (lengths, slices, costs) = (pair.Routes.Select(Length).ToList(), new List<LinearExpression>(), new List<LinearExpression>());
        foreach (var departure in pair.Departures)
        {
            stop.ThrowIfCancellationRequested();
            var gaps = pair.Departures.Where(other => other != departure).Select(other => Between(other, departure)).ToList();
            var options = pair.Routes.Zip(lengths).Where(route => !firstTrain || route.First.Departure == departure).ToList();
            var (slice, cost) = AddSlice(AddBestRoute(departure, options), gaps.Select(Model.Hinted).DefaultIfEmpty(_period).Min());

            // (3.12a).
            gaps.ForEach(gap => Model.AddAtMost(slice - gap, 0));
            slices.Add(slice);
            costs.Add(cost);
        }

        // (3.12b).
        Model.AddRow(LinearExpression.Sum(slices), _period, _period);
        return LinearExpression.Sum(costs) * pair.Pair.Demand.Passengers;
    }

    // (3.22b) and (3.22c).
    private Variable AddBestRoute(int departure, List<(Route Route, LinearExpression Length)> options)
    {
        var weight = Scaled(_network.Perception.AdaptionWeight);
        var totals = options.ConvertAll(option => option.Length + (Between(departure, option.Route.Departure) * weight));
        var mosts = options.ConvertAll(option => Math.Ceiling((option.Route.Most * _scale * (IsRounded ? 1.1 : 1)) + (option.Route.Departure == departure ? 0 : weight * _period)));
        var (least, hinted) = (Math.Floor(options.Min(option => option.Route.Least) * _scale * (IsRounded ? 0.9 : 1)), totals.Select(Model.Hinted).Index().MinBy(total => total.Item));
        var best = New(least, Math.Max(mosts.Min(), least), !_relaxation.HasContinuousLengths, () => hinted.Item);
        var chosen = totals.Select((_, place) => (LinearExpression)New(0, 1, _relaxation.IsNone, () => place == hinted.Index ? 1 : 0)).ToList();
        foreach (var (total, isChosen, most) in totals.Zip(chosen, mosts))
        {
            Model.AddAtLeast(best - total + ((1 - isChosen) * (most - least)), 0);
        }

        Model.AddRow(LinearExpression.Sum(chosen), 1, 1);
        return best;
    }

    // (3.17) to (3.21), with the objective doubled to keep it whole. Each product counts only what exceeds the least length.
    private (LinearExpression Slice, LinearExpression Cost) AddSlice(Variable best, double hinted)
    {
        var (least, most, _) = Model.Domains[best.Index];
        var (steps, costs) = (new List<LinearExpression>(), new List<LinearExpression>());
        for (var step = 1; step <= _period; step++)
        {
            var isWithin = step <= hinted;
            LinearExpression reaches = New(0, 1, _relaxation.IsNone, () => isWithin ? 1 : 0);
            LinearExpression product = New(0, most - least, !_relaxation.HasContinuousLengths, () => isWithin ? Model.Hinted(best) - least : 0);
            Model.AddAtLeast(product - best - (reaches * (most - least)), -most);
            if (steps.Count > 0)
            {
                Model.AddAtMost(reaches - steps[^1], 0);
            }

            steps.Add(reaches);
            costs.Add((reaches * ((Scaled(_network.Perception.AdaptionWeight) * ((2 * step) - 1)) + (2 * least))) + (product * 2));
        }

        return (LinearExpression.Sum(steps), LinearExpression.Sum(costs));
    }
}
