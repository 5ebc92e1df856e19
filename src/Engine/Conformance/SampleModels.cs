using Railtakt.Optimisation;

namespace Railtakt.Engine.Conformance;

internal static class SampleModels
{
    /// <summary>Fractional coefficients, a negative bound and a constant. The optimum is at (4, 1).</summary>
    public static Model Fractional()
    {
        var model = new Model();
        LinearExpression x = model.NewInteger(0, 10), y = model.NewInteger(-5, 10);
        model.AddAtLeast((x * 0.5) + (y * 0.25), 2.1);
        model.AddAtMost(x - y, 3);
        model.Objective = (x * 1.5) + y + 100;
        return model;
    }

    /// <summary>Also has a variable that nothing mentions, and a row without variables.</summary>
    public static Model FeasibilityOnly()
    {
        var model = new Model();
        model.NewInteger(2, 3);
        model.AddRow(model.NewInteger(-9, -1), -4, -4);
        model.AddAtLeast(1, 0);
        return model;
    }

    public static Model Parity()
    {
        var model = new Model();
        model.AddRow(((LinearExpression)model.NewInteger(0, 9) + model.NewInteger(0, 9)) * 2, 3, 3);
        return model;
    }

    public static Model Enforced()
    {
        var model = new Model();
        var (x, one, other) = (model.NewInteger(0, 100), model.NewBoolean(), model.NewBoolean());
        model.AddAtLeast(x, 50, one, !other);
        model.AddRow(x, 20, 30, other);
        model.AddClause(one, other);
        model.Objective = x;
        return model;
    }

    /// <summary>Four jobs fit two machines only if the optional one is left out.</summary>
    public static Model Scheduling()
    {
        var model = new Model();
        var (starts, present) = (Enumerable.Range(0, 4).Select(_ => (LinearExpression)model.NewInteger(0, 5)).ToList(), model.NewBoolean());
        model.AddCumulative([.. starts.Select(start => new Interval(start, start + 4)), new(0, 9, present)], limit: 2);
        model.Objective = LinearExpression.Sum(starts) + ((LinearExpression)(!present) * 100);
        return model;
    }

    /// <summary>A second of delay must still count beside a cancellation, and a long row must not leak through its literal.</summary>
    public static Model LargeCoefficients()
    {
        var model = new Model();
        var (delay, one, other) = (model.NewInteger(0, 86_400), model.NewBoolean(), model.NewBoolean());
        model.AddClause(one, other);
        model.AddAtLeast(delay, 3, one);
        model.AddAtLeast(delay, 86_000, other);
        model.Objective = (((LinearExpression)one + other) * 1e9) + delay;
        return model;
    }

    /// <summary>
    /// The market split problem of Cornuéjols and Dawande (1999), at a size that no solver finishes. With slack, any choice is a
    /// solution; without, none is in reach.
    /// </summary>
    public static Model MarketSplit(bool withSlack)
    {
        var (model, random, slacks) = (new Model(), new Random(1), new List<LinearExpression>());
        var choices = Enumerable.Range(0, 70).Select(_ => (LinearExpression)model.NewBoolean()).ToList();
        for (var row = 0; row < 8; row++)
        {
            var sum = LinearExpression.Sum(choices.Select(choice => choice * random.Next(100)));
            var half = Math.Floor(model.Range(sum).Most / 2);
            if (withSlack)
            {
                slacks.AddRange(model.NewInteger(0, (long)half + 1), model.NewInteger(0, (long)half + 1));
                sum += slacks[^1] - slacks[^2];
            }

            model.AddRow(sum, half, half);
        }

        model.Objective = LinearExpression.Sum(slacks);
        return model;
    }
}
